import type { Setup } from "../../case/setup.ts";
import type { View } from "../messages.ts";
import { boundsOf, type Bounds } from "./camera.ts";
import { planeOf, sliceOf, wallOf, type Sheet } from "./sheet.ts";
import { outlineAt, skinOf, spanAt, type Skin } from "./skin.ts";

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
  readonly skin: Skin;
  /** A section's plane, or a wing's wall. */
  private readonly fixed: Sheet;
  private slice?: { station: number; whole: Sheet; windowed: Sheet };

  constructor(readonly setup: Setup) {
    this.skin = skinOf(setup.mesh);
    this.fixed = setup.mesh.dimension === 3 ? wallOf(setup) : planeOf(setup.mesh);
  }

  sheetsFor({ orbit, station }: View): Sheet[] {
    const { setup, skin, fixed } = this;
    if (setup.mesh.dimension === 2 || station === undefined) return [fixed];
    if (this.slice?.station !== station) {
      const whole = sliceOf(setup.mesh, spanAt(skin, station));
      this.slice = { station, whole, windowed: { ...whole, window: windowRound(skin, station) } };
    }
    return orbit ? [fixed, this.slice.windowed] : [this.slice.whole];
  }
}
