"""Finds the packages; all else is in setup.cfg. Two of them are data that lie outside plugin/."""

from setuptools import find_packages, setup

setup(packages=[*find_packages("plugin"), "heliomass._templates", "heliomass._weather"])
