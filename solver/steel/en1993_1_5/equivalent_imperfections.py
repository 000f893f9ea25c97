"""Equivalent imperfections for a nonlinear analysis, EN 1993-1-5:2006 C.5. plates.py has the bow of a panel."""

TWIST = 1 / 50  # of an outstand, Table C.2
MEMBER_BOW = 1 / 300  # of its length: half that of buckling curve d, EN 1993-1-1 Table 5.1 and 5.3.4(3)
ACCOMPANYING = 0.7  # of each imperfection but the leading one, C.5(5)
