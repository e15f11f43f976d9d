"""Typed formulas: read into a tree, then evaluated, analysed and shown. Internal.

A formula is only ever data for the interpreter in `evaluate`; it never becomes Python code.
"""
