// The large dam. The paper gives its height, width and thickness; the rest of the section is our choice.
// gmsh -2 large-dam.geo                        -setnumber refine 2 halves the elements
DefineConstant[ refine = 1 ];
Point(1) = {0, 0, 0}; Point(2) = {10.25, 0, 0}; Point(3) = {2.5, 11, 0};
Point(4) = {2.5, 13, 0}; Point(5) = {0, 13, 0}; Point(6) = {0, 11, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {5, 4}; Line(5) = {5, 6}; Line(6) = {1, 6};
Line(7) = {6, 3};
Curve Loop(1) = {1, 2, -7, -6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, -3, -4, 5}; Plane Surface(2) = {2};

// Elements are finest at the upstream face, the downstream face and the crest.
Transfinite Curve{1, 7, 4} = 24 * refine + 1 Using Bump 0.05;
Transfinite Curve{2, 6} = 31 * refine + 1;
Transfinite Curve{3, 5} = 14 * refine + 1 Using Progression 1.2^(1 / refine);
Transfinite Surface{1, 2}; Recombine Surface{1, 2};

Physical Surface("body") = {1, 2};
Physical Curve("soil") = {1};
Physical Curve("air") = {2, 3, 4};
Physical Curve("water") = {5, 6};
