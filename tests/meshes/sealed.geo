// The square obstacle, with a pore of side 0.2 sealed inside it.
Include "square.geo";
Point(9) = {0.4, 0.4, 0, h}; Point(10) = {0.6, 0.4, 0, h}; Point(11) = {0.6, 0.6, 0, h}; Point(12) = {0.4, 0.6, 0, h};
Line(9) = {9, 10}; Line(10) = {10, 11}; Line(11) = {11, 12}; Line(12) = {12, 9};
Curve Loop(3) = {9:12};
Plane Surface(2) = {3};
Physical Surface("sealed") = {2};
