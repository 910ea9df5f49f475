// WebGPU cannot tell identical cards apart, and Vulkan ignores CUDA_VISIBLE_DEVICES. On Linux, Mesa's device-select
// layer can hide all but the card at one PCI address, whoever made its driver.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.ts";

interface Card {
  /** As in 0000:3b:00.0. */
  readonly address: string;
  /** Its vendor and device ids. */
  readonly model: string;
}

const PCI_DEVICES = "sys/bus/pci/devices";
/** The PCI class of display controllers, which includes cards that have no output. */
const DISPLAY_CLASS = "0x03";
/** Where the Vulkan loader looks for a layer that a package or an administrator has installed. */
const LAYER_FILES = ["usr/share", "usr/local/share", "etc"].map(
  (folder) => `${folder}/vulkan/implicit_layer.d/VkLayer_MESA_device_select.json`,
);
const MESA_CHOICES = ["DRI_PRIME", "MESA_VK_DEVICE_SELECT"];

/** In the order of their addresses. */
function cardsIn(root: string): Card[] {
  const folder = join(root, PCI_DEVICES);
  const read = (address: string, name: string): string =>
    readFileSync(join(folder, address, name), "utf8").trim();
  return (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((address) => read(address, "class").startsWith(DISPLAY_CLASS))
    .map((address) => ({ address, model: `${read(address, "vendor")}:${read(address, "device")}` }));
}

/** The largest set of one model, which leaves out the display chip of a server's board. */
function identicalCards(cards: readonly Card[]): Card[] {
  return cards
    .map(({ model }) => cards.filter((card) => card.model === model))
    .reduce((largest, set) => (set.length > largest.length ? set : largest), []);
}

/** Undefined if there is nothing to choose between. */
function namedCard(text: string, cards: readonly Card[]): Card | undefined {
  const identical = identicalCards(cards);
  if (text === "0" && identical.length < 2) return undefined;
  // lspci leaves out a domain of zero, and nvidia-smi gives it eight digits.
  const address = text.toLowerCase().replace(/^0000(?=\w{4}:)/, "");
  const card = /^\d+$/.test(text)
    ? identical[Number(text)]
    : cards.find((each) => [address, `0000:${address}`].includes(each.address));
  if (card) return card;
  const numbers = identical.length > 1 ? `a number from 0 to ${identical.length - 1}, or ` : "";
  const advice =
    cards.length > 0
      ? `Give ${numbers}one of these PCI addresses: ${cards.map((each) => each.address).join(", ")}.`
      : "It needs Linux, and a graphics card on the PCI bus.";
  throw new InputError(`SONICLINE_CARD=${text.slice(0, 60)} names no card of this machine. ${advice}`);
}

/** The first card that Slurm gave the step or job. These two variables count over the node, unlike CUDA's. */
function allottedCard(env: NodeJS.ProcessEnv, root: string): Card | undefined {
  const first = /^\d+(?=,|$)/.exec(env.SLURM_STEP_GPUS ?? env.SLURM_JOB_GPUS ?? "");
  const identical = first ? identicalCards(cardsIn(root)) : [];
  return identical.length > 1 ? identical[Number(first)] : undefined;
}

/** The variables that leave the drivers only the card that SONICLINE_CARD names, or else Slurm's. */
export function cardVariables(env: NodeJS.ProcessEnv, root = "/"): Record<string, string> {
  const text = env.SONICLINE_CARD?.trim();
  const rival = MESA_CHOICES.find((name) => env[name] !== undefined);
  if (text && rival)
    throw new InputError(`SONICLINE_CARD and ${rival} both choose a card. Unset one of them.`);
  if (rival) return {};
  const card = text ? namedCard(text, cardsIn(root)) : allottedCard(env, root);
  if (!card) return {};
  if (text && !LAYER_FILES.some((file) => existsSync(join(root, file))))
    throw new InputError(
      "SONICLINE_CARD needs Mesa's device-select layer. On Debian or Ubuntu: sudo apt-get install mesa-vulkan-drivers",
    );
  return {
    DRI_PRIME: `pci-${card.address.replace(/[:.]/g, "_")}`,
    MESA_VK_DEVICE_SELECT_FORCE_DEFAULT_DEVICE: "1",
  };
}
