"""Markdown and LaTeX, parsed once and written for the terminal, offline HTML, Moodle and Typst.

Each of those four modules converts three kinds of text: `markdown` (a statement or a prompt), `maths`
(a bare formula) and `message` (plain text in which only `$…$` means anything).
"""
