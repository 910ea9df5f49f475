// A half model of a swept NACA 0012 wing on a fuselage, in tetrahedra for Euler flow.
//   gmsh -3 meshes/wing-fuselage.geo -o body.msh
//   gmsh -3 meshes/wing-fuselage.geo -setnumber fuselage 0 -o wing.msh
// The wing alone is that of wing-swept.json. `-setnumber size 2` doubles every spacing.
SetFactory("OpenCASCADE");
DefineConstant[ fuselage = 1, size = 1 ];

span = 2; tipChord = 0.6; tipOffset = 0.8;
radius = 0.25; far = 15;

// Each surface is a spline through the NACA 0012 ordinates, closed at the trailing edge.
n = 40;
For k In {0:1}
  chord = 1 + k * (tipChord - 1);
  nose[k] = newp; Point(nose[k]) = {k * tipOffset, k * span, 0};
  tail[k] = newp; Point(tail[k]) = {k * tipOffset + chord, k * span, 0};
  For side In {0:1}
    points[] = {nose[k]};
    For i In {1:n - 1}
      x = (1 - Cos(Pi * i / n)) / 2;
      z = 0.6 * (0.2969 * Sqrt(x) - 0.126 * x - 0.3516 * x^2 + 0.2843 * x^3 - 0.1036 * x^4);
      points[i] = newp; Point(points[i]) = {k * tipOffset + chord * x, k * span, (1 - 2 * side) * chord * z};
    EndFor
    curves[side] = newc; Spline(curves[side]) = {points[], tail[k]};
  EndFor
  loops[k] = k + 1; Curve Loop(loops[k]) = {curves[]};
EndFor
Ruled ThruSections(1) = {loops[]};

Sphere(2) = {0.5, 0, 0, far};
Box(3) = {-2 * far, 0, -2 * far, 4 * far, 2 * far, 4 * far};
BooleanIntersection(4) = { Volume{2}; Delete; }{ Volume{3}; Delete; };
bodies[] = {1};
If (fuselage)
  // A spheroid, whose poles and seam lie in the plane of symmetry.
  Sphere(5) = {0, 0, 0, 1};
  Rotate {{0, 1, 0}, {0, 0, 0}, Pi / 2} { Volume{5}; }
  Dilate {{0, 0, 0}, {2.2, radius, radius}} { Volume{5}; }
  Translate {0.7, 0, 0} { Volume{5}; }
  bodies[] += {5};
EndIf
BooleanDifference(6) = { Volume{4}; Delete; }{ Volume{bodies[]}; Delete; };

e = 0.01;
all[] = Abs(Boundary{ Volume{6}; });
wing[] = {}; body[] = {}; outer[] = {}; mirror[] = {};
For i In {0:#all[] - 1}
  box[] = BoundingBox Surface{all[i]};
  If (box[4] < e)
    mirror[] += {all[i]};
  ElseIf (box[4] > far / 2)
    outer[] += {all[i]};
  ElseIf (box[4] > span - e)
    wing[] += {all[i]};
  Else
    body[] += {all[i]};
  EndIf
EndFor
Physical Surface("wing") = {wing[]};
If (fuselage)
  Physical Surface("fuselage") = {body[]};
EndIf
Physical Surface("symmetry") = {mirror[]};
Physical Surface("farfield") = {outer[]};
Physical Volume("fluid") = {6};

// Cells are smallest along the leading and trailing edges and the tip, and grow with the distance from them and from the walls.
along = Sprintf("Min(y, %g) / %g", span, span);
ahead = StrCat(Sprintf("(%g * ", tipOffset), along, " - x)");
behind = StrCat(Sprintf("(x - 1 - %g * ", tipOffset + tipChord - 1), along, ")");
beyond = Sprintf("Max(y - %g, 0)^2", span);
scaled = Sprintf("%g * ", size);
For i In {1:5}
  Field[i] = MathEval;
EndFor
Field[1].F = StrCat(scaled, "(0.007 + 0.2 * Sqrt(", ahead, "^2 + z^2 + ", beyond, "))");
Field[2].F = StrCat(scaled, "(0.012 + 0.2 * Sqrt(", behind, "^2 + z^2 + ", beyond, "))");
Field[3].F = StrCat(scaled, "(0.04 + 0.22 * Sqrt(Max(Max(", ahead, ", ", behind, "), 0)^2 + Max(Abs(z) - 0.06, 0)^2 + ", beyond, "))");
Field[4].F = StrCat(scaled, "(0.015 + 0.25 * Sqrt(Max(Max(", ahead, ", ", behind, "), 0)^2 + z^2 + ", Sprintf("(y - %g)^2))", span));
Field[5].F = StrCat(scaled, Sprintf("(0.05 + 0.25 * Sqrt(Max(Abs(x - 0.7) - 2.2, 0)^2 + Max(Sqrt(y^2 + z^2) - %g, 0)^2))", radius));
Field[6] = Min; Field[6].FieldsList = {1:4 + fuselage};
Background Field = 6;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
