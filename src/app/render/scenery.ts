import { isDualSetup, type AnySetup } from "../../case/dual-setup.ts";
import type { View } from "../messages.ts";
import { boundsOf, type Bounds } from "./camera.ts";
import { planeOf, sliceOf, wallOf, type Sheet } from "./sheet.ts";
import { outlineAt, skinsOf, spanAt, type Skin } from "./skin.ts";
import { vertexPlaneOf, vertexSliceOf, vertexWallOf } from "./vertex-sheets.ts";

/** How far a slice reaches from its section in the orbiting view, in chords. More would hide the wing. */
const REACH = { along: 0.25, below: 0.2, above: 0.4 };

function windowRound(skin: Skin, station: number): Bounds {
  const { least, most } = boundsOf(outlineAt(skin, station));
  const chord = most[0] - least[0];
  return {
    least: [least[0] - REACH.along * chord, least[1] - REACH.below * chord],
    most: [most[0] + REACH.along * chord, most[1] + REACH.above * chord],
  };
}

/** Gives the sheets that a view of a mesh shows: the same objects, for as long as they stay the same. */
export class Scenery {
  /** That of each element, and all of them as one. */
  readonly skins: readonly Skin[];
  readonly skin: Skin;
  /** A section's plane, or a wing's wall. */
  private readonly fixed: Sheet;
  private slice?: { station: number; whole: Sheet; windowed: Sheet };

  constructor(readonly setup: AnySetup) {
    this.skins = skinsOf(setup.mesh);
    this.skin = this.skins.flat();
    if (isDualSetup(setup))
      this.fixed = (setup.mesh.dimension === 3 ? vertexWallOf : vertexPlaneOf)(setup.mesh);
    else this.fixed = setup.mesh.dimension === 3 ? wallOf(setup) : planeOf(setup.mesh);
  }

  sheetsFor({ orbit, station }: View): Sheet[] {
    const { setup, skin, fixed } = this;
    if (setup.mesh.dimension === 2 || station === undefined) return [fixed];
    if (this.slice?.station !== station) {
      const y = spanAt(skin, station);
      const whole = isDualSetup(setup) ? vertexSliceOf(setup.mesh, y) : sliceOf(setup.mesh, y);
      this.slice = { station, whole, windowed: { ...whole, window: windowRound(skin, station) } };
    }
    return orbit ? [fixed, this.slice.windowed] : [this.slice.whole];
  }
}
