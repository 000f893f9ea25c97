# The PyInstaller recipe. `python packaging/launch.py build` runs it.
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

import solver

sys.path.insert(0, SPECPATH)
from bundled_libraries import python_notice, system_notices

root = Path(SPECPATH).parent
icon = str(root / "build" / "icon.png")

# These load when they are first needed, some of them by name.
late_imports = [
    *collect_submodules("app"),
    *collect_submodules("solver"),
    *collect_submodules("chardet"),
    *(f"scipy.{name}" for name in ("interpolate", "linalg", "optimize", "sparse", "sparse.linalg", "special")),
    *(f"matplotlib.backends.backend_{name}" for name in ("agg", "pdf", "svg")),
]
unused = ["tkinter", "pytest", "hypothesis", "mypy", "setuptools", "matplotlib.pyplot", "pyqtgraph.opengl"]
unused += ["pygments", "rich", "sqlite3", "readline", "PIL.AvifImagePlugin", "PIL._avif"]
unused += [f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Sql", "UiTools")]

analysis = Analysis(
    [str(root / "app" / "__main__.py")],
    pathex=[str(root)],
    hiddenimports=late_imports,
    excludes=unused,
    hooksconfig={"matplotlib": {"backends": ["Agg", "PDF", "SVG"]}},
    datas=[
        *((str(root / "resources" / name), f"resources/{name}") for name in ("cases", "data", "examples")),
        *((str(root / "resources" / name), f"resources/{name}") for name in ("fonts", "licences")),
        *((str(root / "resources" / name), "resources") for name in ("icon.svg", "report.typ")),
        (str(root / "build" / "commit.txt"), "resources"),
        (str(root / "docs"), "resources/docs"),
        *collect_data_files("chardet"),
        *collect_data_files("docx", include_py_files=True),  # it finds its templates relative to its modules
        *copy_metadata("steelbeta", recursive=True),  # for the licences in the About box
    ],
)
spare = ("translations", "direct_url", "sample_data", "DejaVuSerif", "DejaVuSansMono", "Qt-Commercial", ".spdx", ".cdx.")
analysis.datas = [entry for entry in analysis.datas if not any(part in entry[0] for part in spare)]


def without_spare_plugins(binaries):
    """Qt's plugins for GTK, embedded screens and networks go, and so do the libraries that only they need."""
    plugins = ("libqgtk3", "eglfs", "libqvnc", "linuxfb", "vkkhr", "plugins/generic", "graphics-integration-server")
    kept = [entry for entry in binaries if not any(part in entry[0] for part in plugins)]

    def needs(entries):
        return {Path(name).name for _, path, kind in entries if kind != "SYMLINK" for name, _ in get_imports(path)}

    users = [entry for entry in kept if entry[2] == "EXTENSION" or "plugins/" in entry[0]]
    orphans = needs(set(binaries) - set(kept)) - needs(users)
    return [entry for entry in kept if Path(entry[0]).name not in orphans], orphans


def stripped(name, path, kind):
    """Only Python and its extension modules, since strip spoils the libraries that were patched into wheels."""
    is_pythons = kind == "EXTENSION" or (kind == "BINARY" and name.startswith("libpython"))
    if not is_pythons or "PySide6" in name or not shutil.which("strip"):
        return name, path, kind
    copy = root / "build" / "stripped" / name
    copy.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["strip", "-o", copy, path], check=True)
    return name, str(copy), kind


if sys.platform == "linux":
    analysis.binaries, orphans = without_spare_plugins(analysis.binaries)
    analysis.datas = [entry for entry in analysis.datas if Path(entry[0]).name not in orphans]  # their links

# Whatever is not from a wheel, and is no module of Python's, has a notice that only this computer knows.
wheels = Path(sysconfig.get_path("platlib")).resolve()
sources = (Path(path) for _, path, kind in analysis.binaries if kind == "BINARY")
added = {
    "System libraries": system_notices(path for path in sources if not path.resolve().is_relative_to(wheels)),
    "Python": python_notice(),
}
for title, text in added.items():
    (root / "build" / f"{title}.txt").write_text(text, encoding="utf-8")
    analysis.datas.append((f"resources/licences/{title}.txt", str(root / "build" / f"{title}.txt"), "DATA"))

if sys.platform == "linux":
    analysis.binaries = [stripped(*entry) for entry in analysis.binaries]

archive = PYZ(analysis.pure)


def program(name, console):
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)


# A windowed program on Windows has no standard output, so `run` and `verify` need a twin with a console.
programs = [program("steelbeta", console=sys.platform == "linux")]
if sys.platform != "linux":
    programs.append(program("steelbeta-cli", console=True))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="steelbeta", upx=False)
if sys.platform == "darwin":
    settings = {"NSHighResolutionCapable": True, "LSBackgroundOnly": False, "CFBundleExecutable": "steelbeta"}
    BUNDLE(folder, name="steelbeta.app", icon=icon, version=solver.__version__, info_plist=settings)
