"""Weather files moved to another place."""

from heliomass.reference.weather.years import reference_year

_HALF_A_YEAR = 182 * 24


def moved(path, text=None, *, elevation=None, mirrored=False):
    """Write a user's weather file: by default the reference year under another source's name.

    Mirrored, it lies as far south as it lay north, and its hours are half a year later.
    """
    lines = (text or reference_year("copenhagen-try")).splitlines()
    location, records = lines[0].split(","), [line.split(",") for line in lines[8:]]
    location[4] = "a test"
    if elevation is not None:
        location[9] = str(elevation)
    if mirrored:
        location[6] = str(-float(location[6]))
        later = records[_HALF_A_YEAR:] + records[:_HALF_A_YEAR]
        records = [own[:5] + other[5:] for own, other in zip(records, later, strict=True)]
    path.write_text("\n".join([",".join(location), *lines[1:8], *map(",".join, records), ""]))
    return path
