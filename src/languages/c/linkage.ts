// Finds what matters to a linker besides plain names: code that runs before `main`, and weak definitions.
import type { CodeFacts, StartupCode } from './facts';
import type { Guard } from './guards';
import { closingBracket, declaratorsOf, isName, type Declarator } from './statements';

/** The tokens of one statement outside any function, with the line of each. */
interface StatementTokens {
  tokens: string[];
  lines: number[];
  guard?: Guard;
}

const ATTRIBUTE = /__attribute|__declspec|\[ ?\[/;
/** Headers often wrap an attribute in a macro, such as `__weak` or `HAL_CONSTRUCTOR`. We recognise it by its name. */
const ATTRIBUTE_MACRO = /\b(__weak|[A-Z\d_]*(?<![A-Z])(WEAK|CONSTRUCTOR)(?![A-Z])[A-Z\d_]*)\b/;
const WEAK = /\b(__)?weak(__)?\b|(?<![A-Z])WEAK(?![A-Z])/;
const CONSTRUCTOR = /\b(__)?(con|de)structor(__)?\b|(?<![A-Z])CONSTRUCTOR(?![A-Z])/;
const SECTION = /\b(__)?(section|allocate)(__)? ?\(/;
const REGISTRATION_MACRO =
  /regist(er.|r)|.register|^register$|init_?call|(module|sys)_init$|^initializer$|^(typed_)?test(_[fp]|_case\w*)?$|_test_case$|^benchmark(_[a-z]+)?$/i;
const PLAIN_TYPE =
  /^(char|short|int|long|unsigned|signed|float|double|bool|auto|enum|std|\*|&|\w+_t|[A-Z\d_]{3,})$/;
const SPECIFIER = /^(static|const|volatile|inline|thread_local|::)$/;

/** Splits `int x __attribute__((weak))` into the tokens `int x` and the text of its attributes. */
function splitAttributes(tokens: string[], macros: Map<string, string>): [rest: string[], text: string] {
  const rest: string[] = [];
  let text = '';
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const isList = token === '[' && tokens[at + 1] === '[';
    if (isList || ATTRIBUTE.test(token) || ATTRIBUTE_MACRO.test(token) || macros.has(token)) {
      const end = isList
        ? closingBracket(tokens, at)
        : tokens[at + 1] === '('
          ? closingBracket(tokens, at + 1)
          : at;
      text += ` ${macros.get(token) ?? tokens.slice(at, end + 1).join(' ')}`;
      at = end;
    } else rest.push(token);
  }
  return [rest, text];
}

/** Whether there is a call, a lambda or a `new` among the tokens of an initializer. */
function runsCode(tokens: string[]): boolean {
  return tokens.some((token, at) => {
    const before = tokens[at - 1];
    return token === 'new' || (token === '(' && (isName(before) || before === '>' || before === '{}'));
  });
}

/** Fills in the `startupCode` and `weakNames` of a file's facts. `Outline` passes it each statement. */
export class Linkage {
  /** The file's own macros that expand to an attribute, each with its body. */
  private readonly attributeMacros = new Map<string, string>();
  /**
   * Statements like `static Entry entry(name);`. Each defines an object, unless the file also defines a function
   * `entry`.
   */
  private readonly objectsOrFunctions: StartupCode[] = [];
  private readonly facts: CodeFacts;
  private readonly defined: ReadonlySet<string>;

  /** `defined` holds the functions and variables that the file has defined so far. */
  constructor(facts: CodeFacts, defined: ReadonlySet<string>) {
    this.facts = facts;
    this.defined = defined;
  }

  readMacro(name: string, body: string): void {
    if (ATTRIBUTE.test(body) && [WEAK, CONSTRUCTOR, SECTION].some((pattern) => pattern.test(body)))
      this.attributeMacros.set(name, body);
  }

  readPragma(text: string): void {
    const name = /^weak\s+(\w+)/.exec(text)?.[1];
    if (name) this.addWeak(name);
  }

  /**
   * Reads the attributes of a declaration or of the tokens before a `{`, and a leading macro such as
   * `REGISTER_CODEC(…)`.
   */
  readHead(statement: StatementTokens): void {
    const { tokens } = statement;
    if (tokens[1] === '(' && REGISTRATION_MACRO.test(tokens[0]!)) this.add(statement, tokens[0]!, 'macro');
    const written = tokens.join(' ');
    if (this.attributeMacros.size === 0 && !ATTRIBUTE.test(written) && !/weak|CONSTRUCTOR/i.test(written))
      return;
    const [rest, attributes] = splitAttributes(tokens, this.attributeMacros);
    if (!attributes) return;
    const declarators = declaratorsOf(rest);
    const [first] = declarators;
    if (WEAK.test(attributes)) for (const { name } of declarators) this.addWeak(name);
    if (CONSTRUCTOR.test(attributes)) this.add(statement, first?.name ?? tokens[0]!, 'constructor');
    // Only a variable counts. A function that is placed in a section, such as RAM, runs only when it is called.
    else if (SECTION.test(attributes) && !first?.parameters)
      this.add(statement, first?.name ?? tokens[0]!, 'section');
  }

  readVariable(statement: StatementTokens, { name, at, end }: Declarator): void {
    const { tokens } = statement;
    if (tokens.includes('constexpr') || tokens.includes('constinit')) return;
    const type = tokens.slice(0, at).filter((token) => !SPECIFIER.test(token));
    const outer = type.includes('<') ? [...type.slice(0, type.indexOf('<')), type.at(-1)!] : type;
    const isObject = tokens[end] !== '[' && !outer.some((token) => PLAIN_TYPE.test(token));
    const isData = tokens[end] === '=' && (tokens[end + 1] !== '{}' || tokens.includes('const'));
    if (runsCode(tokens.slice(end)) || (isObject && !isData)) this.add(statement, name, 'initializer');
  }

  /** Reads what looks like a function's declaration, but may be an object with arguments for its constructor. */
  readPrototype(
    statement: StatementTokens,
    { name, at, parameters = [] }: Declarator,
    isLocal: boolean,
  ): void {
    const { tokens, lines, guard } = statement;
    if (at === 0 || parameters.length === 0 || tokens.includes('constexpr')) return;
    const type = tokens.slice(0, at).filter((token) => !SPECIFIER.test(token));
    if (type.length === 0 || type[0] === 'void' || PLAIN_TYPE.test(type[0]!)) return;
    const isValue = (token: string, index: number): boolean =>
      (index === 0 || parameters[index - 1] === ',') && /^(["0&[]|new|true|false|nullptr)$/.test(token);
    if (parameters.some(isValue) || this.defined.has(parameters[0]!))
      this.add(statement, name, 'initializer');
    else if (isLocal) this.objectsOrFunctions.push({ name, cause: 'initializer', line: lines[at]!, guard });
  }

  finish(): void {
    for (const each of this.objectsOrFunctions)
      if (!this.defined.has(each.name)) this.facts.startupCode.push(each);
  }

  private addWeak(name: string): void {
    if (this.facts.weakNames.at(-1) !== name) this.facts.weakNames.push(name);
  }

  private add({ lines, guard }: StatementTokens, name: string, cause: StartupCode['cause']): void {
    // A statement with braces is read at the `{` and again at its end.
    if (this.facts.startupCode.at(-1)?.name !== name)
      this.facts.startupCode.push({ name, cause, line: lines[0]!, guard });
  }
}
