/** Where a study is shown. */
export interface Room {
  readonly width: number;
  readonly height: number;
  /** Whether a line can be picked, so that each variant needs one of its own. */
  readonly canPick?: boolean;
}

/** A study's text, a line at a time. */
export interface StudyText {
  readonly lines: readonly string[];
  /** By line, the words of `whatif` that it stands for, if any. */
  readonly labels: ReadonlyArray<string | undefined>;
  readonly table?: { readonly titles: string[]; readonly rows: string[][]; readonly firstLine: number };
}
