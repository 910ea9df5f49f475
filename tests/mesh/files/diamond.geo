// The source of the meshes beside it: gmsh -2 (or -3 -setnumber solid 1) -format msh22 or msh41, with or without -bin.
DefineConstant[ solid = 0 ];
SetFactory("OpenCASCADE");
Point(1) = {0, 0, 0}; Point(2) = {0.5, 0, -0.1}; Point(3) = {1, 0, 0}; Point(4) = {0.5, 0, 0.1};
Point(5) = {-2, 0, -2}; Point(6) = {3, 0, -2}; Point(7) = {3, 0, 2}; Point(8) = {-2, 0, 2};
For n In {1:8}
  Line(n) = {n, (n % 4 == 0) ? n - 3 : n + 1};
EndFor
Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8};
Mesh.MeshSizeMin = 3; Mesh.MeshSizeExtendFromBoundary = 0;
If (solid)
  Plane Surface(1) = {1}; Plane Surface(2) = {2};
  Extrude {0, 2, 0} { Surface{1}; }
  Extrude {0, 4, 0} { Surface{2}; }
  BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; Delete; };
  Physical Volume("fluid") = {3};
Else
  Plane Surface(1) = {2, 1};
  Physical Curve("the body") = {1:4}; Physical Curve("farfield") = {5:8};
  Physical Surface("fluid") = {1}; Physical Surface("again") = {1};
EndIf
