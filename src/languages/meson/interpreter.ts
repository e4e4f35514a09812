import { joinPath } from '../../util/paths';
import { LimitExceeded, omit, type BuildFiles, type ScriptContext } from '../script/context';
import { parseMeson, type Expression, type MesonStatement } from './parse';
import {
  Kwargs,
  isProbeResult,
  isTrue,
  callValueMethod,
  applyOperator,
  textOf,
  type ProbeResult,
  type Value,
} from './values';

const MAX_DEPTH = 500;
/** The built-in objects. They evaluate to undefined, and `MesonFunctions.method` handles their methods. */
const OBJECTS = /^(meson|(host|build|target)_machine)$/;

/** The functions and methods that describe a build, such as `executable()`. The caller supplies them. */
export interface MesonFunctions {
  /** The interpreter changes it when it enters a subfolder. */
  context: ScriptContext;
  call: (name: string, args: Value[], kwargs: Kwargs) => Value;
  /** Calls a method of an object that has no value here, such as `meson` or a compiler. */
  method: (name: string, args: Value[], kwargs: Kwargs) => Value;
  /** Records a call that is not understood. */
  skipCall: (name: string, args: Value[], kwargs: Kwargs) => undefined;
}

/** The size of a value, for the step limit. A list can contain another list many times, so counting stops at a bound. */
function sizeOf(value: Value): number {
  let size = 0;
  for (const queue = [value]; queue.length > 0 && size < 1e8; size++) {
    const each = queue.pop();
    if (Array.isArray(each)) for (const item of each) size += Math.sign(queue.push(item));
    else if (typeof each === 'string') size += each.length / 4;
  }
  return size;
}

/** Interprets meson.build files: variables, control flow and `subdir()`. Other calls go to `MesonFunctions`. */
export class MesonInterpreter {
  private readonly functions: MesonFunctions;
  private readonly files: BuildFiles;
  private readonly variables = new Map<string, Value>();
  private readonly seen = new Set<string>();
  /** The probe whose success led into the current branch, as in `if cc.has_header('x.h')`. */
  private guardingProbe?: ProbeResult;
  private pendingJump?: string;
  private depth = 0;

  constructor(functions: MesonFunctions) {
    this.files = functions.context.files;
    this.functions = functions;
  }

  read(dir: string, name = 'meson.build'): undefined {
    const [path, outer] = [joinPath(dir, name), this.functions.context];
    if (this.seen.has(path)) return;
    this.seen.add(path);
    const text = this.files.textOf(path);
    if (text !== undefined) this.files.omissions.markRead(path);
    else if (dir !== '.') omit(outer, 'unknown', `subdir('${dir}')`);
    this.functions.context = { ...outer, dir, origin: path };
    this.run(parseMeson(text ?? ''));
    this.functions.context = outer;
    this.pendingJump = undefined;
  }

  private run(statements: MesonStatement[]): void {
    for (const statement of statements) {
      if (this.pendingJump) return;
      if (statement.kind === 'assignment') this.variables.set(statement.name, this.valueOf(statement.value));
      else if (statement.kind === 'if') {
        const [test, outer] = [this.valueOf(statement.test), this.guardingProbe];
        if (isProbeResult(test) && test.holds) this.guardingProbe = test;
        const { head, otherwise } = statement;
        const { origin } = this.functions.context;
        this.files.omissions.track('branch', origin, head, isTrue(test));
        if (otherwise.length > 0)
          this.files.omissions.track('branch', origin, `else of ${head}`, !isTrue(test));
        this.run(isTrue(test) ? statement.body : statement.otherwise);
        this.guardingProbe = outer;
      } else if (statement.kind === 'foreach') this.loop(statement);
      else if (statement.kind === 'name' && /^(break|continue)$/.test(statement.name))
        this.pendingJump = statement.name;
      else this.valueOf(statement);
    }
  }

  private loop({ names, items, body }: MesonStatement & { kind: 'foreach' }): void {
    const all = this.valueOf(items);
    for (const iteration of all instanceof Map
      ? [...all]
      : Array.isArray(all)
        ? all.map((item) => [item])
        : []) {
      for (const [at, name] of names.entries()) this.variables.set(name, iteration[at]);
      this.run(body);
      if (this.pendingJump === 'continue') this.pendingJump = undefined;
    }
    if (this.pendingJump === 'break') this.pendingJump = undefined;
  }

  private valueOf(expression: Expression | undefined): Value {
    if (++this.depth > MAX_DEPTH) throw new LimitExceeded();
    const value = expression && this.computeValue(expression);
    this.files.countSteps(10 + sizeOf(value));
    this.depth--;
    return value;
  }

  private computeValue(expression: Expression): Value {
    if (expression.kind === 'name') {
      const { name } = expression;
      if (!this.variables.has(name) && !OBJECTS.test(name)) omit(this.functions.context, 'unknown', name);
      return this.variables.get(name);
    }
    if (expression.kind === 'literal')
      return expression.isFormat
        ? String(expression.value).replace(/@(\w+)@/g, (_, name: string) => textOf(this.variables.get(name)))
        : expression.value;
    if (expression.kind === 'operation') {
      const { operator, operands } = expression;
      const [first, next] = [this.valueOf(operands[0]), (at = 1): Value => this.valueOf(operands[at])];
      if (operator === 'not') return !isTrue(first);
      if (operator === '?') return next(isTrue(first) ? 1 : 2);
      if (operator === 'and' || operator === 'or')
        return isTrue(first) === (operator === 'and') ? next() : first;
      return applyOperator(operator, first, next());
    }
    const args = expression.plain.map((each) => this.valueOf(each));
    const entries = new Map(
      expression.kwargs.map(([key, value]) => [
        key.kind === 'name' && expression.kind === 'call' ? key.name : textOf(this.valueOf(key)),
        this.valueOf(value),
      ]),
    );
    if (expression.kind !== 'call') return expression.kind === 'list' ? args : entries;
    const { name, on } = expression;
    const kwargs = new Kwargs(entries);
    const result = on ? this.callMethod(this.valueOf(on), name, args, kwargs) : this.call(name, args, kwargs);
    kwargs.get('description');
    for (const text of kwargs.rest()) omit(this.functions.context, 'setting', `${name}(${text})`);
    return result;
  }

  private callMethod(on: Value, name: string, args: Value[], kwargs: Kwargs): Value {
    if (on instanceof Map && name.startsWith('set'))
      return void on.set(textOf(args[0]), this.configValue(name, args[1]));
    // It gives all of the target's objects here, so the report must name it.
    if (name === 'extract_objects') this.functions.skipCall(`.${name}`, args, kwargs);
    const result = callValueMethod(on, name, args);
    if (result !== undefined) return result;
    return on === undefined
      ? this.functions.method(name, args, kwargs)
      : this.functions.skipCall(`.${name}`, args, kwargs);
  }

  /** The value that `conf.set()` stores. A true value set because a probe succeeded is stored as that probe. */
  private configValue(setter: string, value: Value): Value {
    if (setter === 'set_quoted') return JSON.stringify(textOf(value));
    if (setter === 'set10') return Number(isTrue(value));
    return value === true || textOf(value) === '1' ? (this.guardingProbe ?? value) : value;
  }

  private call(name: string, args: Value[], kwargs: Kwargs): Value {
    const first = textOf(args[0]);
    if (name === 'subdir') return this.read(joinPath(this.functions.context.dir, first));
    if (name === 'subdir_done') return void (this.pendingJump = name);
    if (name === 'set_variable') return void this.variables.set(first, args[1]);
    if (name === 'get_variable') return this.variables.get(first) ?? args[1];
    return name === 'is_variable' ? this.variables.has(first) : this.functions.call(name, args, kwargs);
  }
}
