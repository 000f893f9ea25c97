"""Freeze the program into dist/steelbeta, then make its archive and this system's installer."""

import io
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

from bundled_libraries import needed_from_the_system
from PIL import Image

import solver
from app import licences
from app.report.export.typesetting import svg_png
from resources.commit import commit

ROOT = Path(__file__).resolve().parent.parent
BUILD, DIST, RECIPES = ROOT / "build", ROOT / "dist", ROOT / "packaging"
FOLDER = DIST / "steelbeta"
NOTICES = FOLDER / "THIRD-PARTY-NOTICES.txt"
LARGEST = 450e6  # bytes
NAME = f"steelbeta-{solver.__version__}-{platform.system().lower()}-{platform.machine().lower()}"


def call(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True)


def folder_size() -> int:
    return sum(file.stat().st_size for file in FOLDER.rglob("*") if file.is_file() and not file.is_symlink())


def freeze() -> None:
    BUILD.mkdir(exist_ok=True)
    icon = Image.open(io.BytesIO(svg_png((ROOT / "resources" / "icon.svg").read_text())))
    icon.resize((512, 512)).save(BUILD / "icon.png")
    (BUILD / "commit.txt").write_text(commit(), encoding="ascii")
    options = ("--noconfirm", "--log-level=WARN", f"--distpath={DIST}", f"--workpath={BUILD}")
    call(sys.executable, "-m", "PyInstaller", *options, RECIPES / "steelbeta.spec")
    shutil.copy(ROOT / "CHANGELOG.md", FOLDER)
    NOTICES.write_text(licences.notices(FOLDER / "_internal" / "resources" / "licences"), encoding="utf-8")
    if folder_size() > LARGEST:
        sys.exit(f"{FOLDER} has {folder_size() / 1e6:.0f} MB, and the limit is {LARGEST / 1e6:.0f} MB.")


def debian_package() -> None:
    control = (RECIPES / "linux" / "control").read_text()
    if unlisted := needed_from_the_system(FOLDER) - set(re.split(r"[\s,]+", control)):
        sys.exit(f"The program needs {', '.join(sorted(unlisted))}. Add that to Depends in packaging/linux/control.")
    tree = BUILD / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(FOLDER, tree / "opt" / "steelbeta", symlinks=True)
    for source, target in (
        (RECIPES / "linux" / "steelbeta.desktop", "applications/steelbeta.desktop"),
        (RECIPES / "linux" / "steelbeta.xml", "mime/packages/steelbeta.xml"),
        (ROOT / "resources" / "icon.svg", "icons/hicolor/scalable/apps/steelbeta.svg"),
        (NOTICES, f"doc/steelbeta/{NOTICES.name}"),
    ):
        (tree / "usr" / "share" / target).parent.mkdir(parents=True)
        shutil.copyfile(source, tree / "usr" / "share" / target)
    (tree / "usr" / "bin").mkdir()
    (tree / "usr" / "bin" / "steelbeta").symlink_to("/opt/steelbeta/steelbeta")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    values = {
        "version": solver.__version__,
        "architecture": architecture,
        "size": folder_size() // 1024,
        "libc": platform.libc_ver()[1],
    }
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN" / "control").write_text(control.format(**values))
    call(
        "dpkg-deb",
        "--root-owner-group",
        "-Zxz",
        "-z1",
        "--build",
        tree,
        DIST / f"steelbeta_{solver.__version__}_{architecture}.deb",
    )


def main() -> None:
    freeze()
    shutil.make_archive(str(DIST / NAME), "zip" if platform.system() == "Windows" else "gztar", DIST, FOLDER.name)
    if platform.system() == "Darwin":  # dragged to ~/Applications, it needs no administrator
        call(
            "hdiutil",
            "create",
            "-ov",
            "-volname",
            "steelbeta",
            "-srcfolder",
            DIST / "steelbeta.app",
            DIST / f"{NAME}.dmg",
        )
    elif platform.system() == "Windows" and shutil.which("iscc"):
        call("iscc", f"/DVersion={solver.__version__}", f"/O{DIST}", RECIPES / "windows" / "steelbeta.iss")
    elif shutil.which("dpkg-deb"):
        debian_package()
    else:
        print("No installer was made: that needs dpkg-deb on Linux, or Inno Setup's iscc on Windows.")
    print(f"{FOLDER} has {folder_size() / 1e6:.0f} MB. Check it with: steelbeta verify")


if __name__ == "__main__":
    main()
