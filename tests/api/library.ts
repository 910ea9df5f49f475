// The library as tests call it. vitest.config.ts bundles this file, since the runner's modules slow the f64 loops.
import { nodeEnvironment } from "../../src/node/environment.ts";
import { sharedGpu } from "../gpu/shared.ts";

export * from "../../src/node.ts";

Object.assign(nodeEnvironment, { gpu: sharedGpu });
