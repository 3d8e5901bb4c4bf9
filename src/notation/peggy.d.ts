declare module "*.peggy" {
  /** What comes back depends on the start rule, so the caller names it. */
  export function parse<Result>(text: string, options: { startRule: string; reader?: unknown }): Result;
}
