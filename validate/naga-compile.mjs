// Run by Deno: compiles a JSON list of shaders, and prints naga's first complaint under each label, as JSON.
/* global Deno */
const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error("Deno finds no WebGPU adapter.");
const device = await adapter.requestDevice();
const refusals = {};
for (const { label, code } of JSON.parse(await Deno.readTextFile(Deno.args[0]))) {
  device.pushErrorScope("validation");
  device.createShaderModule({ label, code });
  const error = await device.popErrorScope();
  if (error) refusals[label] ??= error.message;
}
console.log(JSON.stringify(refusals));
device.destroy();
