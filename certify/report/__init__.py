"""`certify report`: one self-contained page about a check. docs/report.md is the manual.

Nothing here is trusted: the verdict is the checker's, and this package only shows it.
"""
