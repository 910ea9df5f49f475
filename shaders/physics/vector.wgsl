// A value for each conservation law. This is the only file that knows how many there are.
// Momentum comes first, then mass and energy. A state keeps velocity, density and pressure in the same places.

const MASS = DIMENSION;
const ENERGY = DIMENSION + 1;
const EQUATIONS = DIMENSION + 2;

#if THREE_D
alias Space = vec3f;
alias Tensor = mat3x3f;
// A matrix type has the sums and scalings that a struct would lack. Its sixth entry is unused.
alias Vector = mat2x3f;
struct Packed { x: f32, y: f32, z: f32, mass: f32, energy: f32 }

fn vector(mass: f32, momentum: Space, energy: f32) -> Vector { return Vector(momentum, vec3f(mass, energy, 0)); }
fn massOf(x: Vector) -> f32 { return x[1].x; }
fn momentumOf(x: Vector) -> Space { return x[0]; }
fn energyOf(x: Vector) -> f32 { return x[1].y; }
fn pack(x: Vector) -> Packed { return Packed(x[0].x, x[0].y, x[0].z, x[1].x, x[1].y); }
fn unpack(p: Packed) -> Vector { return vector(p.mass, Space(p.x, p.y, p.z), p.energy); }
fn toSpace(v: vec3f) -> Space { return v; }
fn fromSpace(v: Space) -> vec3f { return v; }
fn tensorProduct(a: Space, b: Space) -> Tensor { return Tensor(a * b.x, a * b.y, a * b.z); }
fn trace(t: Tensor) -> f32 { return t[0].x + t[1].y + t[2].z; }

fn choose(no: Vector, yes: Vector, condition: bool) -> Vector {
  return Vector(select(no[0], yes[0], condition), select(no[1], yes[1], condition));
}
fn component(x: Vector, n: i32) -> f32 { return x[n / 3][n % 3]; }
fn withComponent(x: Vector, n: i32, value: f32) -> Vector {
  return Vector(
    select(x[0], vec3f(value), vec3i(0, 1, 2) == vec3i(n)),
    select(x[1], vec3f(value), vec3i(3, 4, 5) == vec3i(n)),
  );
}
#else
alias Space = vec2f;
alias Tensor = mat2x2f;
alias Vector = vec4f;
alias Packed = vec4f;

fn vector(mass: f32, momentum: Space, energy: f32) -> Vector { return Vector(momentum, mass, energy); }
fn massOf(x: Vector) -> f32 { return x.z; }
fn momentumOf(x: Vector) -> Space { return x.xy; }
fn energyOf(x: Vector) -> f32 { return x.w; }
fn pack(x: Vector) -> Packed { return x; }
fn unpack(p: Packed) -> Vector { return p; }
fn toSpace(v: vec3f) -> Space { return v.xy; }
fn fromSpace(v: Space) -> vec3f { return vec3f(v, 0); }
fn tensorProduct(a: Space, b: Space) -> Tensor { return Tensor(a * b.x, a * b.y); }
fn trace(t: Tensor) -> f32 { return t[0].x + t[1].y; }

fn choose(no: Vector, yes: Vector, condition: bool) -> Vector { return select(no, yes, condition); }
fn component(x: Vector, n: i32) -> f32 { return x[n]; }
fn withComponent(x: Vector, n: i32, value: f32) -> Vector {
  return select(x, vec4f(value), vec4i(0, 1, 2, 3) == vec4i(n));
}
#endif

fn inner(a: Vector, b: Vector) -> f32 {
  return massOf(a) * massOf(b) + dot(momentumOf(a), momentumOf(b)) + energyOf(a) * energyOf(b);
}
