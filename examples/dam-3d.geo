// A 12 m block of a dam with the large dam's section: a core, behind an upstream facing of another concrete.
// gmsh -3 dam-3d.geo                           -setnumber refine 2 halves the elements
DefineConstant[ refine = 1 ];
facing = 0.8;
Point(1) = {0, 0, 0};  Point(2) = {facing, 0, 0};  Point(3) = {10.25, 0, 0};
Point(4) = {0, 11, 0}; Point(5) = {facing, 11, 0}; Point(6) = {2.5, 11, 0};
Point(7) = {0, 13, 0}; Point(8) = {facing, 13, 0}; Point(9) = {2.5, 13, 0};
Line(1) = {1, 2}; Line(2) = {4, 5}; Line(3) = {7, 8};
Line(4) = {3, 2}; Line(5) = {6, 5}; Line(6) = {9, 8};
Line(7) = {1, 4}; Line(8) = {2, 5}; Line(9) = {3, 6};
Line(10) = {7, 4}; Line(11) = {8, 5}; Line(12) = {9, 6};
Curve Loop(1) = {1, 8, -2, -7};    Plane Surface(1) = {1};
Curve Loop(2) = {2, -11, -3, 10};  Plane Surface(2) = {2};
Curve Loop(3) = {-4, 9, 5, -8};    Plane Surface(3) = {3};
Curve Loop(4) = {-5, -12, 6, 11};  Plane Surface(4) = {4};

// Elements grow away from the faces that dry.
Transfinite Curve{1, 2, 3} = Round(6 * refine) + 1 Using Progression 1.8^(1 / refine);
Transfinite Curve{4, 5, 6} = Round(10 * refine) + 1 Using Progression 1.55^(1 / refine);
Transfinite Curve{7, 8, 9} = Round(12 * refine) + 1;
Transfinite Curve{10, 11, 12} = Round(6 * refine) + 1 Using Progression 1.7^(1 / refine);
Transfinite Surface{1:4}; Recombine Surface{1:4};

// The layers grow away from the open joint, which cools.
layers = Round(8 * refine);
For i In {1:layers}
  counts[i - 1] = 1;
  heights[i - 1] = 1 - (30^(1 - i / layers) - 1) / 29;
EndFor
block[] = Extrude {0, 0, 12} { Surface{1:4}; Layers{counts[], heights[]}; Recombine; };

// For each surface, the list holds its copy, its volume, and then the side of each of its four curves.
Physical Volume("facing") = {block[1], block[7]};
Physical Volume("core") = {block[13], block[19]};
Physical Surface("soil") = {block[2], block[14]};
Physical Surface("water") = {block[5], block[11]};
Physical Surface("air") = {block[10], block[15], block[21], block[22]};
Physical Surface("open joint") = {block[0], block[6], block[12], block[18]};
