// A straight channel along x, of width 0.4, periodic over length 1.
h = 0.3;
Point(1) = {0, 0.3, 0, h}; Point(2) = {1, 0.3, 0, h}; Point(3) = {1, 0.7, 0, h}; Point(4) = {0, 0.7, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4};
Plane Surface(1) = {1};
Periodic Curve{2} = {4} Translate{1, 0, 0};
