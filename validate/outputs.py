"""Opens the files of one run in VTK, and prints each thing that is wrong with them: outputs.py FOLDER"""

import csv
import json
import math
import sys
from xml.etree import ElementTree

from vtkmodules.vtkCommonDataModel import vtkStructuredGrid
from vtkmodules.vtkIOGeometry import vtkTecplotReader
from vtkmodules.vtkIOParallel import vtkMultiBlockPLOT3DReader
from vtkmodules.vtkIOXML import vtkXMLStructuredGridReader

GAMMA = 1.4
MACH_FUNCTION = 112  # Plot3D's number for it
folder = sys.argv[1]
with open(f"{folder}/result.json") as file:
    result = json.load(file)
with open(f"{folder}/surface.csv") as file:
    surface = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]
mach, viscous = result["mach"], "reynolds" in result
ni, nj, nk = (result["cells"] + [1])[:3]
up = len(result["cells"]) - 1


def near(what, value, expected, tolerance):
    if not abs(value - expected) <= tolerance:
        print(f"{what} is {value}, not {expected}")


def check_flow() -> vtkStructuredGrid:
    # Some builds of VTK forgive a file that is not XML, and others do not.
    ElementTree.parse(f"{folder}/flow.vts")
    reader = vtkXMLStructuredGridReader()
    reader.SetFileName(f"{folder}/flow.vts")
    reader.Update()
    grid = reader.GetOutput()
    near("flow.vts: the cell count", grid.GetNumberOfCells(), ni * nj * nk, 0)
    field = grid.GetCellData().GetArray
    misses = []
    for cell in range(grid.GetNumberOfCells()):
        density, pressure = field("Density").GetValue(cell), field("Pressure").GetValue(cell)
        speed = math.hypot(*field("Velocity").GetTuple(cell))
        expected = {
            "Temperature": pressure / density,
            "Mach": speed / math.sqrt(pressure / density),
            "Cp": (pressure - 1) / (GAMMA / 2 * mach**2),
            "Entropy": pressure / density**GAMMA - 1,
        }
        misses += [name for name, value in expected.items() if not abs(field(name).GetValue(cell) - value) < 1e-5]
    near(f"flow.vts: the count of values of {set(misses)} that defy the gas law", len(misses), 0, 0)

    upstream = field("Velocity").GetTuple(ni // 2 + ni * (nj - 1))
    near("flow.vts: the far field's speed", math.hypot(*upstream), mach, 0.01)
    near("flow.vts: the far field's angle", math.degrees(math.atan2(upstream[up], upstream[0])), result["alpha"], 0.5)
    stagnation = (1 + (GAMMA - 1) / 2 * mach**2) ** (GAMMA / (GAMMA - 1))
    near("flow.vts: the highest pressure", field("Pressure").GetRange()[1], stagnation, 0.3 * (stagnation - 1))
    # The highest pressure must lie where surface.csv has it, which ties the cells' order to the points'.
    peak = max(range(grid.GetNumberOfCells()), key=field("Cp").GetValue)
    box, nose = grid.GetCell(peak).GetBounds(), max(surface, key=lambda row: row["cp"])
    near("flow.vts: the x of that pressure", (box[0] + box[1]) / 2, nose["x"], 0.05)
    if viscous:
        near("flow.vts: log10 of the largest eddy viscosity", math.log10(field("EddyViscosityRatio").GetRange()[1]), 2.5, 1.5)
    return grid


def check_plot3d(grid):
    reader = vtkMultiBlockPLOT3DReader()
    reader.SetXYZFileName(f"{folder}/flow.xyz")
    reader.SetQFileName(f"{folder}/flow.q")
    reader.AutoDetectFormatOn()
    reader.AddFunction(MACH_FUNCTION)
    reader.Update()
    block = reader.GetOutput().GetBlock(0)
    nodes = range(grid.GetNumberOfPoints())
    near("flow.xyz: the distance from flow.vts", max(math.dist(block.GetPoint(n), grid.GetPoint(n)) for n in nodes), 0, 0)
    properties = block.GetFieldData().GetArray("Properties")
    for index, name in enumerate(["mach", "alpha", "reynolds"]):
        near(f"flow.q: {name}", properties.GetValue(index), result.get(name, 0), 1e-9)
    machs = block.GetPointData().GetArray("MachNumber")
    near("flow.q: the far field's Mach number", machs.GetValue(ni // 2 + (ni + 1) * nj), mach, 0.01)
    near("flow.q: the highest Mach number", machs.GetRange()[1], grid.GetCellData().GetArray("Mach").GetRange()[1], 0.1)
    if viscous:
        near("flow.q: the wall's Mach number", machs.GetValue(ni // 2), 0, 0)


def check_tecplot():
    reader = vtkTecplotReader()
    reader.SetFileName(f"{folder}/surface.tec")
    reader.Update()
    zone = reader.GetOutput().GetBlock(0)
    near("surface.tec: the point count", zone.GetNumberOfPoints(), len(surface), 0)
    cp = zone.GetPointData().GetArray("Cp")
    misses = [abs(cp.GetValue(n) - row["cp"]) + abs(zone.GetPoint(n)[0] - row["x"]) for n, row in enumerate(surface)]
    near("surface.tec: the difference from surface.csv", max(misses), 0, 1e-6)


check_plot3d(check_flow())
# VTK drops a Tecplot zone that is a line, as a section's is.
if nk > 1:
    check_tecplot()
