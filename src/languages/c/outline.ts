import type { CodeFacts } from './facts';
import type { Guard } from './guards';
import { Linkage } from './linkage';
import { declaratorsOf, isMacroName, isName, typeOpenedBy, type Declarator } from './statements';

/** The parser's state. It is restored at each `#else` or `#elif`, so that a brace in both branches counts once. */
export interface OutlineState {
  /** The open namespaces. An anonymous one has the name `?`, and an `extern "C"` block has an empty name. */
  scopes: { name: string; guard?: Guard }[];
  /** The depth of braces inside a function, a class or an initializer. */
  depth: number;
  /** The depth of parentheses in the current statement. */
  parentheses: number;
  tokens: string[];
  lines: number[];
  guard?: Guard;
  /** The `int f(a, b)` of a K&R-style function, kept while its parameters are declared before the body. */
  oldStyleHead?: { tokens: string[]; lines: number[] };
}

const LOCAL_SPECIFIERS = new Set(['static', 'constexpr', 'inline', '__inline', '__inline__']);
const MAINS = /^(w?main|_tmain|(w|_t)?WinMain)$/;
/**
 * The most tokens kept for a statement. Real ones are far shorter, and the limit keeps a huge data table fast to
 * read.
 */
const LONGEST_STATEMENT = 400;
const DEEPEST_NAMESPACE = 64;

/** Whether this is the `(a, b) int a` of a K&R-style function definition. */
function declaresParameter(parameters: string[], after: string[]): boolean {
  const areBare = parameters.every((token, index) => (index % 2 ? token === ',' : isName(token)));
  return areBare && after.some((token) => isName(token) && parameters.includes(token));
}

/** Takes a file's tokens, and records what it declares and defines outside any function. */
export class Outline {
  state: OutlineState = { scopes: [], depth: 0, parentheses: 0, tokens: [], lines: [] };
  /** Every name that the file defines, `static` ones too. */
  readonly defined = new Set<string>();
  readonly linkage: Linkage;
  private readonly facts: CodeFacts;
  /** The signatures that were declared `static`. Such a function stays local even if its definition omits the word. */
  private readonly staticPrototypes = new Set<string>();

  constructor(facts: CodeFacts) {
    this.facts = facts;
    this.linkage = new Linkage(facts, this.defined);
  }

  save(): OutlineState {
    const { state } = this;
    return { ...state, tokens: [...state.tokens], lines: [...state.lines] };
  }

  /**
   * Starts the next branch of an `#if`. The previous branch may have ended in `int main()`, with the shared body
   * after the `#endif`, so that `main` is recorded first.
   */
  restore(saved: OutlineState): void {
    const { tokens, depth } = this.state;
    const [head] = depth === 0 && tokens.at(-1) === ')' ? declaratorsOf(tokens) : [];
    if (head && MAINS.test(head.name)) this.define(head);
    this.state = saved;
    this.state = this.save();
  }

  add(token: string, line: number, guard: Guard | undefined): void {
    const { state } = this;
    if (token === '{') {
      if (state.depth > 0 || state.parentheses > 0) state.depth++;
      else this.openBrace();
    } else if (token === '}') {
      if (state.depth > 0) state.depth--;
      else this.setScopes(state.scopes.slice(0, -1));
    } else if (state.depth > 0) return;
    else if (token === ';') this.finish();
    else {
      if (token === '(') state.parentheses++;
      if (token === ')' && state.parentheses > 0) state.parentheses--;
      if (state.tokens.length === 0 || (token === '(' && state.parentheses === 1)) state.guard = guard;
      if (state.tokens.length >= LONGEST_STATEMENT) return;
      state.tokens.push(token);
      state.lines.push(line);
    }
  }

  /** Ends the statement. A macro call at the end of a file may have no semicolon. */
  finish(): void {
    const { tokens, lines, oldStyleHead, scopes } = this.state;
    this.linkage.readHead(this.state);
    if (
      tokens.length > 1 &&
      !oldStyleHead &&
      !this.readModuleLine() &&
      !/^(using|namespace|,)$/.test(tokens[0]!)
    )
      for (const each of tokens.includes('typedef') ? [] : declaratorsOf(tokens)) {
        const { name, parameters, end, at } = each;
        if (!parameters) {
          if (tokens.includes('extern') && !tokens.includes('=')) this.facts.declarations.push(name);
          else {
            this.define(each);
            this.linkage.readVariable(this.state, each);
          }
        } else if (at === 0 && isMacroName(name)) this.facts.macroCalls.push(name);
        else if (declaresParameter(parameters, tokens.slice(end)))
          this.state.oldStyleHead = { tokens: tokens.slice(0, end), lines };
        else if (tokens.at(-1) === 'default') this.define(each);
        else {
          const isStatic = tokens.includes('static');
          if (isStatic) this.staticPrototypes.add(`${name}(${parameters.join(' ')})`);
          else this.facts.declarations.push(name);
          this.linkage.readPrototype(
            this.state,
            each,
            isStatic || scopes.some((scope) => scope.name === '?'),
          );
        }
      }
    this.clear();
  }

  private clear(): void {
    this.state.tokens = [];
    this.state.lines = [];
    this.state.parentheses = 0;
  }

  private setScopes(scopes: OutlineState['scopes']): void {
    this.state.scopes = scopes.slice(0, DEEPEST_NAMESPACE);
    this.clear();
  }

  private openBrace(): void {
    const { state } = this;
    if (state.oldStyleHead && state.tokens.length === 0) Object.assign(state, state.oldStyleHead);
    state.oldStyleHead = undefined;
    const { tokens, scopes } = state;
    const namespace = tokens.lastIndexOf('namespace');
    // In C, `namespace` may be the name of a parameter.
    if (namespace === 0 || namespace > tokens.lastIndexOf(')'))
      return this.setScopes([
        ...scopes,
        { name: tokens.slice(namespace + 1).join('') || '?', guard: state.guard },
      ]);
    if ((tokens.at(-2) === 'extern' && tokens.at(-1) === '"') || tokens.at(-1) === 'export')
      return this.setScopes([...scopes, { name: '' }]);
    state.depth = 1;
    this.linkage.readHead(state);
    const type = typeOpenedBy(tokens);
    if (type) this.facts.declarations.push(type);
    const [head] = type === undefined && tokens[0] !== ',' ? declaratorsOf(tokens) : [];
    if (head?.parameters) {
      if (isMacroName(head.name) && !head.qualifier && (head.at === 0 || tokens[head.at - 1] === ')'))
        this.facts.macroCalls.push(head.name);
      // In `int PREFIX(table)[] = {`, a macro builds the name of a variable.
      else if (tokens.at(-1) !== '=') this.define(head);
      this.clear();
    } else if (type !== undefined) {
      // Only the variables after a class's body are left to read.
      state.tokens = [
        ...tokens.filter((token) => /^(typedef|static|extern|enum)$/.test(token)),
        'void',
        '{}',
      ];
      state.lines = state.tokens.map(() => state.lines[0]!);
    } else if (head) {
      tokens.push('{}');
      state.lines.push(state.lines.at(-1)!);
    } else this.clear();
  }

  private define({ name, qualifier, at, end, parameters }: Declarator): void {
    const { tokens, lines, scopes, guard } = this.state;
    const place = { line: lines[at]!, guard };
    const named = scopes.filter((scope) => scope.name);
    const namespace = named.map((scope) => scope.name).join('::');
    if (!qualifier) this.defined.add(name);
    if (parameters && !qualifier && MAINS.test(name) && !tokens.includes('static')) {
      if (named.length === 0) return void this.facts.mains.push({ name, ...place });
      // If the namespace is opened under an `#if`, then `main` is global whenever that test is false.
      const opener = named.length === 1 ? named[0]!.guard : undefined;
      if (opener)
        return void this.facts.mains.push({
          name,
          ...place,
          guard: { test: `!(${opener.test})`, outer: guard },
        });
    }
    const isLocal = tokens.some((token, index) => index < at && LOCAL_SPECIFIERS.has(token));
    if (
      tokens.includes('inline') &&
      !tokens.some((token) => /^(static|extern|__attribute__)$|STATIC/.test(token))
    )
      this.facts.inlines.push(name);
    if (isLocal || namespace.includes('?')) return;
    const list = `(${parameters?.join(' ') ?? ''})`;
    if (parameters && !qualifier && this.staticPrototypes.has(name + list)) return;
    const isConstMember = parameters && qualifier && tokens.slice(end).includes('const');
    const signature = `${namespace}${list}${isConstMember ? ' const' : ''}`;
    const leadingWords = tokens.slice(0, at).filter(isName);
    const mayRepeat = tokens[0] === 'template' || (!parameters && tokens.includes('const'));
    this.facts.definitions.push({
      name,
      qualifier,
      signature,
      mayRepeat,
      leadingWords,
      line: place.line,
      guard,
    });
  }

  /** Reads `import NAME;` and `module NAME;`. An implementation unit imports its own module. */
  private readModuleLine(): boolean {
    const { tokens, lines, guard } = this.state;
    const isExported = tokens[0] === 'export';
    const [keyword, ...rest] = tokens.slice(Number(isExported));
    if (keyword !== 'import' && keyword !== 'module') return false;
    const written = rest.join('');
    if (!/^[\w.]*(:[\w.]+)?$/.test(written) || written === ':private') return written === ':private';
    const { facts } = this;
    const own = (facts.module ?? facts.includes.find(({ form }) => form === 'module')?.name ?? '').split(
      ':',
    )[0];
    if (keyword === 'module' && (isExported || written.includes(':'))) facts.module = written;
    else if (written)
      facts.includes.push({
        name: written.startsWith(':') ? own + written : written,
        form: 'module',
        line: lines[0]!,
        guard,
      });
    return true;
  }
}
