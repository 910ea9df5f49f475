import type { Channel } from "../channel.ts";
import type { Replies, Requests } from "../messages.ts";

export type PageChannel = Channel<Replies, Requests>;
