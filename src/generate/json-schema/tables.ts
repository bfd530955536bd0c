import { append, isTable, type Table } from "../../model/data.js";
import {
  isGroup,
  isKeyed,
  type Node,
  type ObjectForm,
  optionsOf,
  type RecordForm,
  startsEmpty,
  type VariantsForm,
} from "../../model/node.js";
import { ownPath } from "../../sources/former-keys.js";
import { anyOf, below, type Context, contextOf } from "./context.js";
import { addFormerKeys } from "./former-keys.js";
import { fileMaySet, type Keys, tableOf } from "./keys.js";

/** Tables get this to reach the schemas of their values. */
type Describe = (node: Node, context: Context) => Table;

/** Whether the loader fails without a value here. A group that is left out starts as an empty table. */
function isRequired(node: Node): boolean {
  if (node.optional || node.catches || node.preprocess || node.kind === "any" || startsEmpty(node))
    return false;
  if (node.kind === "record") return node.key().kind !== "choice";
  if (!isGroup(node)) return true;
  if (node.kind === "object") return [...node.members().values()].some(isRequired);
  return node.kind === "variants" ? isRequired(node.tag()) : optionsOf(node).every(isRequired);
}

/** What an object does with a key that it does not declare. Only a strict one refuses it. */
export function otherKeys(node: Node<ObjectForm>, context: Context, describe: Describe): unknown {
  if (node.preprocess) return undefined;
  const rest = node.rest();
  return node.strict ? false : rest && describe(rest, { ...context, group: undefined });
}

export function record(node: Node<RecordForm>, context: Context, describe: Describe): Table {
  const key = node.key();
  return {
    type: context.tableType,
    propertyNames:
      key.kind === "choice" ? { enum: [...key.values.map(String), ...(key.names ?? [])] } : undefined,
    additionalProperties: describe(node.item(), context),
  };
}

export function object(node: Node<ObjectForm>, context: Context, describe: Describe): Table {
  const { group, written } = context;
  const keys: Keys = new Map();
  for (const [key, member] of node.members()) {
    const field = group?.members?.get(key);
    const inner = { ...below(context, key), field: field ?? context.field, group: field?.members && field };
    const schema = field && !fileMaySet(field) ? undefined : describe(member, inner);
    if (schema && field?.node.schema === member.schema && !written.has(field)) written.set(field, schema);
    keys.set(key, {
      schema,
      isRequired: context.isWhole === true && isRequired(member),
      isTable: optionsOf(member).some(isKeyed),
    });
  }
  const others = otherKeys(node, context, describe);
  if (group) {
    const holder = { command: group.command, path: ownPath(group), members: group.members, others };
    addFormerKeys(context, keys, holder, (outer, field) => describe(field.node, contextOf(outer, field)));
  }
  return tableOf(context, keys, others);
}

/** The properties of a table's schema, which may be the first of several forms. */
function propertiesOf({ properties, anyOf: forms }: Table): Table {
  if (isTable(properties)) return properties;
  return Array.isArray(forms) && isTable(forms[0]) ? propertiesOf(forms[0]) : {};
}

/** Another layer may choose the variant, so each key is also checked by itself. */
export function variants(node: Node<VariantsForm>, context: Context, describe: Describe): Table {
  const nodes = [...new Set(node.variants().map((variant) => variant.node))];
  const options = nodes.map((option) => describe(option, context));
  const uses = new Map<string, unknown[]>();
  for (const option of options)
    for (const [key, schema] of Object.entries(propertiesOf(option))) append(uses, key, schema);
  const keys: Keys = new Map([...uses].map(([key, schemas]) => [key, { schema: anyOf(schemas) }]));
  const field = context.group?.members?.get(node.discriminator) ?? context.field;
  if (keys.has(node.discriminator))
    keys.set(node.discriminator, { schema: describe(node.tag(), { ...context, field, group: undefined }) });
  return { ...tableOf(context, keys, undefined), anyOf: options };
}
