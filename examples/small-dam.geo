// The small dam. The paper gives its height, base and thickness; the vertical water face and the crest are our choice.
// gmsh -2 small-dam.geo
DefineConstant[ refine = 1 ];
Point(1) = {0, 0, 0}; Point(2) = {0.2, 0, 0}; Point(3) = {0.1, 0.5, 0}; Point(4) = {0, 0.5, 0};
Line(1) = {2, 1}; Line(2) = {3, 2}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {-1, -2, 3, 4}; Plane Surface(1) = {1};

// Elements grow away from the two drying faces.
Transfinite Curve{1, 3} = 16 * refine + 1 Using Progression 1.2^(1 / refine);
Transfinite Curve{2, 4} = 24 * refine + 1 Using Progression 1.16^(1 / refine);
Transfinite Surface{1}; Recombine Surface{1};

Physical Surface("body") = {1};
Physical Curve("water") = {4};
Physical Curve("air") = {2, 3};
