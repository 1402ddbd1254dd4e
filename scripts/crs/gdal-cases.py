"""Prints one line of JSON for each EPSG system: its .prj, and three places in its area as GDAL converts them."""
import json
import math

from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()


def system(code):
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(code)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def esri_text(reference):
    try:
        return reference.ExportToWkt(["FORMAT=WKT1_ESRI"])
    except RuntimeError:
        return None


def places(info, reference):
    """Along the diagonal of the area. Each is x, y, longitude and latitude."""
    to_grid = osr.CoordinateTransformation(reference.CloneGeogCS(), reference)
    to_degrees = osr.CoordinateTransformation(reference, WGS84)
    geographic = reference.CloneGeogCS()
    meridian = float(geographic.GetAttrValue("PRIMEM", 1))
    per_degree = math.radians(1) / geographic.GetAngularUnits()
    width = (info.east_lon_degree - info.west_lon_degree) % 360 or 360
    for share in (0.3, 0.5, 0.7):
        lon = (info.west_lon_degree + share * width - meridian + 180) % 360 - 180
        lat = info.south_lat_degree + share * (info.north_lat_degree - info.south_lat_degree)
        x, y, _ = to_grid.TransformPoint(lon * per_degree, lat * per_degree)
        place = [x, y, *to_degrees.TransformPoint(x, y)[:2]]
        if all(map(math.isfinite, place)):
            yield place


WGS84 = system(4326)
for info in osr.GetCRSInfoListFromDatabase("EPSG"):
    if info.deprecated or info.type not in (osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D):
        continue
    try:
        reference = system(int(info.code))
        found = list(places(info, reference))
    except (RuntimeError, TypeError):
        continue
    if found:
        print(json.dumps({"code": int(info.code), "name": info.name, "prj": esri_text(reference), "places": found}))
