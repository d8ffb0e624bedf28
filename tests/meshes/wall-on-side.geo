// A square obstacle that covers a quarter of the unit cell, and lies against its left side.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 0.25, 0}; Point(4) = {1, 0.75, 0};
Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0}; Point(7) = {0, 0.75, 0}; Point(8) = {0.5, 0.75, 0};
Point(9) = {0.5, 0.25, 0}; Point(10) = {0, 0.25, 0};
For k In {1:10}
  Line(k) = {k, k % 10 + 1};
EndFor
Curve Loop(1) = {1:10};
Plane Surface(1) = {1};
Transfinite Curve{:} = 3;
