// The same medium as rhombus.geo, in a hexagonal cell with the disc in the middle.
s = 2*Pi; r = Sqrt(0.5*s*s*Sqrt(3)/2/Pi); h = 1.5;
Point(20) = {0, 0, 0, h};
For k In {0:5}
  a = Pi/6 + k*Pi/3;
  Point(1 + k) = {s/Sqrt(3)*Cos(a), s/Sqrt(3)*Sin(a), 0, h};
  Point(11 + k) = {r*Cos(a), r*Sin(a), 0, h};
EndFor
For k In {0:5}
  Line(1 + k) = {1 + k, 1 + (k + 1) % 6};
  Circle(11 + k) = {11 + k, 20, 11 + (k + 1) % 6};
EndFor
Curve Loop(1) = {1:6}; Curve Loop(2) = {11:16};
Plane Surface(1) = {1, 2};
Transfinite Curve{1:6, 11:16} = 3;
Physical Surface("pore") = {1};
