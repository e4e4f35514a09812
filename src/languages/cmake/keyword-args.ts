/** A command's arguments, grouped by keyword. Those before the first keyword are under `''`. */
export class KeywordArgs {
  readonly sections: [keyword: string, values: string[]][];

  /** `keywords` are separated by white space. */
  constructor(args: readonly string[], keywords: string) {
    const known = new Set(keywords.split(/\s+/));
    let values: string[] = [];
    this.sections = [['', values]];
    for (const argument of args) {
      if (known.has(argument)) this.sections.push([argument, (values = [])]);
      else values.push(argument);
    }
  }

  /** The values after each occurrence of the keyword. */
  each(keyword: string): string[][] {
    return this.sections.filter(([found]) => found === keyword).map(([, values]) => values);
  }

  all(...keywords: string[]): string[] {
    return keywords.flatMap((keyword) => this.each(keyword).flat());
  }

  one(keyword: string): string | undefined {
    return this.all(keyword)[0];
  }

  has(keyword: string): boolean {
    return this.each(keyword).length > 0;
  }
}
