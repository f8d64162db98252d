// A gravity dam, 42 m high, on rock with a grout curtain, in metres. A line of drains runs through both.
// gmsh -2 dam-seepage.geo
DefineConstant[refine = 1];
SetFactory("OpenCASCADE");
Point(1) = {0, 0, 0}; Point(2) = {31, 0, 0}; Point(3) = {4, 42, 0}; Point(4) = {0, 42, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Rectangle(2) = {-60, -60, 0, 150, 60};
Rectangle(3) = {0, -25, 0, 3, 25};
Point(101) = {6, -12, 0}; Point(102) = {6, 30, 0}; Line(101) = {101, 102};
BooleanFragments{ Surface{1:3}; Curve{101}; Delete; }{}

e = 1e-3;
dam[] = Surface In BoundingBox{-e, -e, -e, 31 + e, 42 + e, e};
curtain[] = Surface In BoundingBox{-e, -25 - e, -e, 3 + e, e, e};
rock[] = Surface{:}; rock[] -= {dam[], curtain[]};
Physical Surface("dam") = {dam[]};
Physical Surface("curtain") = {curtain[]};
Physical Surface("rock") = {rock[]};

// The case refers to these names. The base and the drains lie inside the body.
base[] = Curve In BoundingBox{-e, -e, -e, 31 + e, e, e};
drains[] = Curve In BoundingBox{6 - e, -12 - e, -e, 6 + e, 30 + e, e};
downstream[] = Curve In BoundingBox{4 - e, -e, -e, 90 + e, 42 + e, e}; downstream[] -= {base[], drains[]};
Physical Curve("base") = {base[]};
Physical Curve("drains") = {drains[]};
Physical Curve("upstream") = Curve In BoundingBox{-60 - e, -e, -e, e, 42 + e, e};
Physical Curve("downstream") = {downstream[]};

// Elements are a metre wide in and under the dam, and grow from there.
Field[1] = Box; Field[1].VIn = 1 / refine; Field[1].VOut = 8 / refine; Field[1].Thickness = 30;
Field[1].XMin = -2; Field[1].XMax = 33; Field[1].YMin = -14; Field[1].YMax = 42;
Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0;
