// Lines of vertices; see src/mesh/unstructured/dual-lines.ts.
#include "grid/faces"

// Where each line's vertices begin in this same table, and then the vertices. From its end backwards come the number
// of colours, the first line of each, and the number of lines.
var<storage, read> lines: array<i32>;

// The places in `lines` of a line's first and last vertex.
struct Line { first: i32, last: i32 }

fn lineAt(index: i32) -> Line { return Line(lines[index], lines[index + 1] - 1); }
fn colourCount() -> i32 { return lines[arrayLength(&lines) - 1]; }
fn firstOfColour(colour: i32) -> i32 { return lines[i32(arrayLength(&lines)) - 2 - colour]; }
fn siteOn(place: i32) -> Site { return Site(vec3i(), lines[place], 0); }

// The links that a forward substitution gathers from: all but that to the line's next vertex, and those that are not solved yet.
fn solvedLinks(line: Line, place: i32, fresh: bool) -> vec2i {
  let vertex = &vertices[lines[place]];
  return vec2i((*vertex).first + i32(place < line.last), select((*vertex).boundary, (*vertex).later, fresh));
}
