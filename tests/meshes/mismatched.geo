// The right side has one node more than the left.
Include "square.geo";
Transfinite Curve{3} = 5;
