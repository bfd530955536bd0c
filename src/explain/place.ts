import type { Command } from "../model/command.js";
import { childOf, isIndex, itemsOf } from "../model/data.js";
import { isText, originOf } from "../model/entry.js";
import type { Origin, Path } from "../model/problem.js";
import type { Secrecy } from "../model/secrecy.js";
import type { Resolved } from "../resolve/resolved.js";
import type { Key } from "../resolve/slot.js";
import { outputBeforeTransform } from "../schema/guards.js";
import { hidesKeys, secrecyBelow, secrecyOf } from "../schema/secrecy.js";

/** What all the places of one parse share. */
export interface Whole {
  /** The program and the chosen subcommands. */
  readonly commands: readonly Command[];
  /** What the schema made of the input. Undefined if it refused it. */
  readonly value: unknown;
}

/** A container's output in the shape of its input, given what the schema finally made of it. */
export function partsOfOutput({ input, node, declared }: Resolved, output: unknown): object | undefined {
  const parts = outputBeforeTransform(input) ?? (node.transforms || declared.transforms ? undefined : output);
  // A set may have dropped some items, so its indexes say nothing.
  return typeof parts === "object" && parts !== null && !(parts instanceof Set) ? parts : undefined;
}

/** One resolved slot, with what follows from those above it. Places are made only when something is asked. */
export class Place {
  readonly resolved: Resolved;
  readonly whole: Whole;
  readonly parent: Place | undefined;
  readonly key: Key;
  private visited: Map<Key, Place> | undefined;
  private knownSecrecy: Secrecy | undefined;

  constructor(resolved: Resolved, whole: Whole, parent?: Place, key: Key = "") {
    this.resolved = resolved;
    this.whole = whole;
    this.parent = parent;
    this.key = key;
  }

  /** The place under `key`. It is remembered, so that the same key gives the same place. */
  visit(key: Key): Place | undefined {
    const isList = itemsOf(this.resolved.input) !== undefined;
    const name = isList && isIndex(String(key)) ? Number(key) : String(key);
    const known = this.visited?.get(name);
    const resolved = known ? undefined : this.resolved.children?.get(name);
    if (!resolved) return known;
    const place = new Place(resolved, this.whole, this, name);
    this.visited ??= new Map();
    this.visited.set(name, place);
    return place;
  }

  /** This place and those visited below it, in the order of the schema. */
  *allVisited(): Iterable<Place> {
    yield this;
    const { visited } = this;
    if (!visited) return;
    for (const key of this.resolved.children?.merged().keys() ?? [])
      yield* visited.get(key)?.allVisited() ?? [];
  }

  /** Every part, one at a time, since a container may have millions. */
  *children(): Iterable<Place> {
    for (const [key, child] of this.resolved.children ?? []) yield new Place(child, this.whole, this, key);
  }

  /** This place and all below it, parents first. */
  *all(): Iterable<Place> {
    yield this;
    for (const child of this.children()) yield* child.all();
  }

  /** Whether this place, or one above it, passes `test`. */
  isUnder(test: (resolved: Resolved) => unknown): boolean {
    return Boolean(test(this.resolved)) || (this.parent?.isUnder(test) ?? false);
  }

  get secrecy(): Secrecy {
    this.knownSecrecy ??= this.findSecrecy();
    return this.knownSecrecy;
  }

  get isSecret(): boolean {
    return this.secrecy.isSecret || this.isSecretByLayer;
  }

  /** Whether the keys below it are secret too, as those of a secret record are. */
  get hidesKeys(): boolean {
    const { kind } = this.resolved.node;
    const isOpen = kind === "record" || kind === "any";
    return hidesKeys(this.secrecy) || (isOpen && this.isSecretByLayer) || (this.parent?.hidesKeys ?? false);
  }

  /** The path to show. It stops at a secret record, whose keys are secret too. */
  get path(): Path {
    if (!this.parent) return [];
    return this.parent.hidesKeys ? this.parent.path : [...this.parent.path, this.key];
  }

  get origin(): Origin | undefined {
    return this.resolved.winner && originOf(this.resolved.winner);
  }

  /** What Zod made of this container's parts, where that can be told. */
  get outputParts(): object | undefined {
    const output = this.parent ? childOf(this.parent.outputParts, this.key) : this.whole.value;
    return partsOfOutput(this.resolved, output);
  }

  /** A secret source makes each of its values secret, and a mounted file all that it holds. */
  private get isSecretByLayer(): boolean {
    const { given, children } = this.resolved;
    return given.some(
      (entry) => entry.provider.isSecret && entry.path.length === 0 && (!children || isText(entry)),
    );
  }

  private findSecrecy(): Secrecy {
    const { node, declared } = this.resolved;
    const command = this.whole.commands.findLast((each) => each.parent && each.node === node);
    if (command && !declared.hints.secret) return command.secrecy;
    if (!this.parent) return { ...secrecyOf(declared), declared: node.hints.secret ?? declared.hints.secret };
    const outer = this.parent.secrecy;
    return secrecyBelow({ ...outer, declared: declared.hints.secret ?? outer.declared }, this.key, node);
  }
}
