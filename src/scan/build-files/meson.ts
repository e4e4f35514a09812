import type { Platform } from '../../languages/c/guards';
import { joinPath } from '../../util/paths';
import { TooInvolved } from './build-files';
import { MesonProject } from './meson-project';
import { parseMeson, type Expression, type Statement } from './meson-syntax';
import { Named, isAnswer, isTrue, method, operate, textOf, type Answer, type Value } from './meson-values';
import type { BuildFiles } from './plan';
import { System } from './probes';
import { omit } from './shell';

const DEEPEST = 500;
/** These have no value here, and `MesonProject` answers for their methods. */
const OBJECTS = /^(meson|(host|build|target)_machine)$/;

/** The number of items and characters in a value. Lists may share their parts, so the count stops when it gets large. */
function sizeOf(value: Value): number {
  let size = 0;
  for (const queue = [value]; queue.length > 0 && size < 1e8; size++) {
    const each = queue.pop();
    if (Array.isArray(each)) for (const item of each) size += Math.sign(queue.push(item));
    else if (typeof each === 'string') size += each.length / 4;
  }
  return size;
}

/** Follows the statements of the meson.build files. */
class Reader {
  readonly project: MesonProject;
  private readonly files: BuildFiles;
  private readonly variables = new Map<string, Value>();
  private readonly seen = new Set<string>();
  /** The probe whose success has led to the branch at hand. */
  private under?: Answer;
  private leaving?: string;
  private depth = 0;

  constructor(files: BuildFiles, system: System) {
    this.files = files;
    this.project = new MesonProject(files, system);
  }

  read(dir: string, name = 'meson.build'): undefined {
    const [path, outer] = [joinPath(dir, name), this.project.place];
    if (this.seen.has(path)) return;
    this.seen.add(path);
    const text = this.files.textOf(path);
    if (text !== undefined) this.files.omissions.markRead(path);
    else if (dir !== '.') omit(outer, 'unknown', `subdir('${dir}')`);
    this.project.place = { ...outer, dir, origin: path };
    this.run(parseMeson(text ?? ''));
    this.project.place = outer;
    this.leaving = undefined;
  }

  private run(statements: Statement[]): void {
    for (const statement of statements) {
      if (this.leaving) return;
      if (statement.kind === 'assignment') this.variables.set(statement.name, this.valueOf(statement.value));
      else if (statement.kind === 'if') {
        const [test, outer] = [this.valueOf(statement.test), this.under];
        if (isAnswer(test) && test.holds) this.under = test;
        const { head, otherwise } = statement;
        const { origin } = this.project.place;
        this.files.omissions.meet('branch', origin, head, isTrue(test));
        if (otherwise.length > 0)
          this.files.omissions.meet('branch', origin, `else of ${head}`, !isTrue(test));
        this.run(isTrue(test) ? statement.body : statement.otherwise);
        this.under = outer;
      } else if (statement.kind === 'foreach') this.loop(statement);
      else if (statement.kind === 'name' && /^(break|continue)$/.test(statement.name))
        this.leaving = statement.name;
      else this.valueOf(statement);
    }
  }

  private loop({ names, items, body }: Statement & { kind: 'foreach' }): void {
    const all = this.valueOf(items);
    for (const turn of all instanceof Map ? [...all] : Array.isArray(all) ? all.map((item) => [item]) : []) {
      for (const [at, name] of names.entries()) this.variables.set(name, turn[at]);
      this.run(body);
      if (this.leaving === 'continue') this.leaving = undefined;
    }
    if (this.leaving === 'break') this.leaving = undefined;
  }

  private valueOf(expression: Expression | undefined): Value {
    if (++this.depth > DEEPEST) throw new TooInvolved();
    const value = expression && this.evaluate(expression);
    this.files.spend(10 + sizeOf(value));
    this.depth--;
    return value;
  }

  private evaluate(expression: Expression): Value {
    if (expression.kind === 'name') {
      const { name } = expression;
      if (!this.variables.has(name) && !OBJECTS.test(name)) omit(this.project.place, 'unknown', name);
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
      return operate(operator, first, next());
    }
    const args = expression.plain.map((each) => this.valueOf(each));
    const entries = new Map(
      expression.named.map(([key, value]) => [
        key.kind === 'name' && expression.kind === 'call' ? key.name : textOf(this.valueOf(key)),
        this.valueOf(value),
      ]),
    );
    if (expression.kind !== 'call') return expression.kind === 'list' ? args : entries;
    const { name, on } = expression;
    const named = new Named(entries);
    const result = on ? this.callMethod(this.valueOf(on), name, args, named) : this.call(name, args, named);
    named.get('description');
    for (const text of named.rest()) omit(this.project.place, 'setting', `${name}(${text})`);
    return result;
  }

  private callMethod(on: Value, name: string, args: Value[], named: Named): Value {
    if (on instanceof Map && name.startsWith('set'))
      return void on.set(textOf(args[0]), this.setting(name, args[1]));
    const result = method(on, name, args);
    if (result !== undefined) return result;
    return on === undefined
      ? this.project.method(name, args, named)
      : this.project.passOver(`.${name}`, args, named);
  }

  /** A switch that a probe's success sets is left to CMake's check. */
  private setting(setter: string, value: Value): Value {
    if (setter === 'set_quoted') return JSON.stringify(textOf(value));
    if (setter === 'set10') return Number(isTrue(value));
    return value === true || textOf(value) === '1' ? (this.under ?? value) : value;
  }

  private call(name: string, args: Value[], named: Named): Value {
    const first = textOf(args[0]);
    if (name === 'subdir') return this.read(joinPath(this.project.place.dir, first));
    if (name === 'subdir_done') return void (this.leaving = name);
    if (name === 'set_variable') return void this.variables.set(first, args[1]);
    if (name === 'get_variable') return this.variables.get(first) ?? args[1];
    return name === 'is_variable' ? this.variables.has(first) : this.project.call(name, args, named);
  }
}

/** What Meson would build and configure on a platform, with no option given. */
export function readMeson(files: BuildFiles, platform: Platform): MesonProject {
  const system = new System(platform, () => false);
  const reader = new Reader(files, system);
  for (const name of ['meson.options', 'meson_options.txt', 'meson.build']) reader.read('.', name);
  system.omitAbsent(reader.project.place);
  return reader.project;
}
