import type { Check } from "./check.ts";
import { checkFirefox } from "./firefox.ts";
import { checkInvocationOrder } from "./invocation-order.ts";
import { checkNaga } from "./naga.ts";

/** What other browsers, compilers and GPUs would find, and Dawn on a software adapter would not. */
export function platformChecks(): Check[] {
  return [
    { name: "The app in Firefox", quick: false, run: checkFirefox },
    { name: "Every shader in naga", quick: false, run: checkNaga },
    { name: "Invocations in falling order", quick: false, run: checkInvocationOrder },
  ];
}
