// A square obstacle that covers a quarter of the unit cell. The loops run clockwise, and the surface is in two groups.
h = 0.5;
Point(1) = {0, 0, 0, h}; Point(2) = {0, 1, 0, h}; Point(3) = {1, 1, 0, h}; Point(4) = {1, 0, 0, h};
Point(5) = {0.25, 0.25, 0, h}; Point(6) = {0.25, 0.75, 0, h}; Point(7) = {0.75, 0.75, 0, h}; Point(8) = {0.75, 0.25, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Line(5) = {5, 6}; Line(6) = {6, 7}; Line(7) = {7, 8}; Line(8) = {8, 5};
Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};
// The sides match by their spacing alone: nothing declares them periodic.
Transfinite Curve{1:4} = 4;
Physical Surface("pore") = {1};
Physical Surface("fluid") = {1};
Physical Curve("wall") = {5:8};
