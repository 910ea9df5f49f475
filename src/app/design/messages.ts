import type { DesignOptions } from "../../api/design-request.ts";
import type { Design } from "../../design/outcome.ts";
import type { LinePlot } from "../../io/report/line-plot.ts";

export interface Orders {
  design: { options: DesignOptions; tuning: string; resumeFrom?: Uint8Array };
  gradient: { options: DesignOptions; tuning: string };
}

/** What the page is to show. Parts that are left out stay as they are. */
export interface View {
  status: string;
  plots?: LinePlot[];
  /** Each has a heading row. */
  tables?: { title: string; rows: string[][] }[];
  warnings?: string[];
  /** The best shape so far, and the files that there are to download, by name. */
  shape?: Design["shape"];
  files?: [name: string, bytes: Uint8Array][];
  checkpoint?: Uint8Array;
}

export interface Replies {
  progress: View;
  finished: View;
  failed: string;
}
