"""The columns of a table of tests or of girders: their ranges, and the headings that engineers give them."""

from solver.fields import Number
from solver.tables.headings import WantedColumn

PLATE = Number("mm", 0.3, 500)
WIDTH = Number("mm", 10, 100_000)
BEARING = Number("mm", 0, 100_000)
STRESS = Number("MPa", 100, 1500)
LOAD = Number("kN", 0.1, 50_000)
STAGE_LOAD = Number("kN", 0, 50_000)
MOMENT = Number("kNm", -1e7, 1e7)
SHEAR = Number("kN", -1e6, 1e6)
UNBRACED = Number("mm", 0, 1e6)

_IDS = ("name", "test", "specimen", "girder", "stage", "label", "no", "nr")  # one more would change what exclude means
_OTHER_IDS = ("test number", "specimen number", "Versuch", "Prüfkörper", "essai", "Bauzustand")
_WEB_YIELD = (
    *("σw", "σyw", "sigma w", "sigma yw"),
    *("web fy", "web yield stress", "web yield strength", "web yield", "Streckgrenze Steg"),
)
_FLANGE_YIELD = (
    *("σf", "σyf", "sigma f", "sigma yf"),
    *("flange fy", "flange yield stress", "flange yield strength", "flange yield", "Streckgrenze Flansch"),
)
_ONE_YIELD = ("fy", "σy", "yield stress", "yield strength")
_BEARING_NAMES = ("load length", "bearing length", "patch length", "loaded length", "stiff bearing length", "Lastlänge")
_PANEL_LENGTH = ("bw", "panel length", "panel width", "web width", "web panel length", "stiffener spacing", "Feldlänge")
_PANEL_COLUMNS = (
    WantedColumn("id", None, _IDS, _OTHER_IDS, required=False, blank=""),
    WantedColumn("tw", PLATE, ("web thickness", "web t", "web thk", "Stegdicke")),
    WantedColumn("hw", WIDTH, ("dw", "web depth", "web height", "web h", "web d", "Steghöhe")),
    WantedColumn("a", WIDTH, _PANEL_LENGTH),
    WantedColumn("tf", PLATE, ("flange thickness", "flange t", "flange thk", "Flanschdicke")),
    WantedColumn("bf", WIDTH, ("flange width", "flange b", "Flanschbreite")),
    WantedColumn("fyw", STRESS, _WEB_YIELD, fallbacks=_ONE_YIELD),
    WantedColumn("fyf", STRESS, _FLANGE_YIELD, fallbacks=_ONE_YIELD),
)

_COMPUTED = r"pred\w*|calc\w*|theor\w*|num\w*|fe[am]?|model|formula|design|ec ?3|en ?1993|aisc|r[dk]"
_TEST_LOAD = WantedColumn(
    "Pexp",
    LOAD,
    (
        *("Pex", "Ptest", "Fexp", "Fex", "Ftest", "Pu,exp", "Fu,exp", "Pu,test", "Fu,test", "test load"),
        *("failure load", "ultimate load", "experimental load", "collapse load", "experimental ultimate load"),
        *("observed load", "measured load", "load at failure", "Versuchslast", "Bruchlast"),
    ),
    fallbacks=(
        *("Pu", "Fu", "Pult", "Fult", "Pmax", "Fmax", "P", "F", "load", "max load", "maximum load", "peak load"),
        *("Traglast", "charge ultime", "carga última"),
    ),
    lookalike=(
        r"^(?!f ?[uy]|re[fpv]|remark|rat[ei]|poisson|fl|fig|pa|pl|[pfrq][aeio][^\Wx]{4})[pfrq]"  # a symbol, as Pe or Fr
        r"|^(?!m ?exp|.*\b(mode|deflection|displacement)\b).*(load$|force|exp|ultim|fail|capac|resist|result)"
        r"|^(kn|test|measured|observed|versuch|essai|ensayo)$|试验"
    ),
    unlike=rf"\b({_COMPUTED}|ratio|tensile)\b|^[pfr] ?u? ?({_COMPUTED}|cal|th|cr|crit|pl|el|y|n|ser)$|^pu[1-9]$",
    lookalike_symbols=("Fe", "F_e"),
    other_symbols=("fu", "f_u", "r"),
)
TEST_COLUMNS = (*_PANEL_COLUMNS, WantedColumn("ss", BEARING, _BEARING_NAMES, fallbacks=("c",)), _TEST_LOAD)

# What looks like a missing force is asked about. Under any other heading, it leaves the verdict incomplete.
_NO_ACTION = r"r[dk]\b|\b(m|v|f)? ?(pl|el|cr)\b|resist|capacity|utili[sz]|ratio|\b(sls|ser|char\w*)\b|\bek\b"
GIRDER_COLUMNS = (
    *_PANEL_COLUMNS,
    WantedColumn("ss", BEARING, _BEARING_NAMES),
    WantedColumn(
        "F_Ed",
        STAGE_LOAD,
        ("Fz,Ed", "P_Ed", "R_Ed", "F_Sd", "Fd", "design load", "patch load", "design reaction", "support reaction"),
        fallbacks=("F", "P", "load", "force", "reaction", "roller load", "wheel load", "Auflagerkraft", "Last"),
        lookalike=r"^[fpr] ?z? ?(ed|sd|d|u|max|uls)\b|^[fpr]z?$|reaction|(load|force)$",
        unlike=_NO_ACTION + "|shear|axial",
    ),
    WantedColumn(
        "M_Ed",
        MOMENT,
        ("My,Ed", "M_Ed,y", "M_Sd", "My,Sd", "Md", "My,d", "design moment", "design bending moment"),
        fallbacks=("M", "My", "moment", "bending moment", "Biegemoment", "moment fléchissant", "momento"),
        required=False,
        blank=0.0,
        lookalike=r"^m(?!a[ist]|ark|ax |in |e[amst]|o[dmn]|ul)|^knm$|moment(?! of (in|ar))",
        unlike=_NO_ACTION,
        other_symbols=("m1", "m2"),  # of EN 1993-1-5 (6.8) and (6.9)
    ),
    WantedColumn(
        "V_Ed",
        SHEAR,
        ("Vz,Ed", "V_Ed,z", "V_Sd", "Vz,Sd", "Vd", "Vz,d", "design shear", "design shear force"),
        fallbacks=("V", "Vz", "shear", "shear force"),
        required=False,
        blank=0.0,
        lookalike=r"^[vq](?!a[lr]|e[lr]|ol|ua|ty)|shear",
        unlike=_NO_ACTION + "|modulus|area",
    ),
    WantedColumn("load_type", None, fallbacks=("type",), required=False, choices=("a", "b", "c")),
    WantedColumn("c", BEARING, ("end distance",), required=False, blank=0.0, may_not_apply=True),
    WantedColumn("loaded_flange", None, required=False, blank="compression", choices=("compression", "tension")),
    WantedColumn(
        "unbraced_length",
        UNBRACED,
        ("Lb", "unrestrained length"),
        required=False,
        blank=0.0,
        may_not_apply=True,
        lookalike=r"brac|restrain|^l ?(lt|cr)\b",
    ),
    WantedColumn(
        "flange_rotation", None, required=False, blank="free", may_not_apply=True, choices=("free", "restrained")
    ),
)
