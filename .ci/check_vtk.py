"""Opens the VTU files that the tests left in a folder with VTK's own reader, and checks their cells and fields."""

import math
import sys
from pathlib import Path

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

# Wedges are written as hexahedra (12 and 25), since VTK 9.7 has mirrored their order of nodes.
CELL_TYPES = {5, 9, 10, 12, 14, 22, 23, 24, 25, 27, 28}
# Each file holds a sector of 0.8 rad of a ring from radius 1 to 2, on two cells each way. In 3D it is 0.5 deep.
AREA = 0.8 / 2 * (2**2 - 1)


def check(path: Path) -> int:
    """Returns the cell type of a file, or raises."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    solid = grid.GetCell(0).GetCellDimension() == 3
    array = grid.GetCellData().GetArray("Volume" if solid else "Area")
    measures = [array.GetValue(cell) for cell in range(grid.GetNumberOfCells())]
    if min(measures) <= 0:
        raise ValueError(f"{path}: a cell has the size {min(measures)}")
    if not math.isclose(sum(measures), AREA * (0.5 if solid else 1), rel_tol=0.03):
        raise ValueError(f"{path}: the cells add up to {sum(measures)}")
    temperatures = grid.GetPointData().GetArray("temperature").GetRange()
    if not all(math.isclose(value, 21) for value in temperatures):
        raise ValueError(f"{path}: the temperatures span {temperatures}")
    if grid.GetCellData().GetArray("temperature-flux").GetNumberOfComponents() != 3:
        raise ValueError(f"{path}: the flux is not a vector")
    return grid.GetCellType(0)


found = {check(path) for path in Path(sys.argv[1]).glob("*.vtu")}
if found != CELL_TYPES:
    sys.exit(f"no file has the cell types {CELL_TYPES - found}")
print(f"VTK reads all {len(found)} cell types")
