import { emailAddress, instant, isUuid } from '@mellon/contracts';
import type { Compare, Filter, Suffix } from 'scim2-parse-filter';
import { badRequest } from './errors.js';
import { operandOf, unknownInFilter } from './filter.js';
import { attributesAlong, childOf, type Attribute, type ResourceType } from './schemas.js';

const operators = { eq: '=', ne: 'is distinct from', gt: '>', ge: '>=', lt: '<', le: '<=' } as const;
const patterns = {
  co: (text: string) => `%${text}%`,
  sw: (text: string) => `${text}%`,
  ew: (text: string) => `%${text}`,
};
const timeColumns: Partial<Record<string, string>> = {
  created: 'r.created_at',
  lastModified: 'r.updated_at',
};

/** The links between users and groups are rows, and not in a resource's JSON. */
const links: Partial<Record<string, (id: string) => string>> = {
  members: (id) =>
    `exists (select from identity.directory_members where group_id = r.id and member_id = ${id})`,
  groups: (id) =>
    `exists (select from identity.directory_members m join identity.directory_groups g on g.id = m.group_id where member_id = r.id and g.id = ${id})`,
};

/**
 * A filter as a condition on the row `r`. Every name in it comes from the table of attributes, and every value is a
 * parameter.
 */
export class FilterSql {
  readonly parameters: Record<string, unknown> = {};

  constructor(private readonly type: ResourceType) {}

  /** Within a list's brackets, `list` is that list, and its entry is `e`. */
  of(filter: Filter, list?: Attribute[]): string {
    switch (filter.op) {
      case 'and':
      case 'or':
        return `(${filter.filters.map((each) => this.of(each, list)).join(` ${filter.op} `)})`;
      case 'not':
        return `(${this.of(filter.filter, list)}) is not true`;
      case '[]': {
        const along = attributesAlong(this.type, filter.attrPath);
        if (list || !along?.at(-1)?.multiValued) throw unknownInFilter(filter.attrPath);
        return this.#inList(along, filter.valFilter);
      }
      default:
        return list ? this.#ofEntry(list, filter) : this.#ofResource(filter);
    }
  }

  #ofResource(filter: Compare | Suffix): string {
    const along = attributesAlong(this.type, filter.attrPath) ?? [];
    const [first, second] = along;
    const last = along.at(-1);
    if (!first || !last || first.returned === 'never' || first.name === 'schemas')
      throw unknownInFilter(filter.attrPath);
    if (first.multiValued) return this.#inList([first], { ...filter, attrPath: second?.name ?? 'value' });
    if (first.name === 'id' && filter.op === 'eq') return `r.id = ${this.#id(operandOf(first, filter))}`;
    if (first.name === 'meta') return this.#ofTime(timeColumns[last.name], filter);
    const parents = along.slice(0, -1).map(({ name }) => ` -> ${this.#bind(name)}`);
    return this.#compare(
      first.name === 'id'
        ? 'r.id::text'
        : `(r.attributes${parents.join('')} ->> ${parents.length > 0 ? this.#bind(last.name) : `'${last.name}'`})`,
      last,
      filter,
    );
  }

  #inList(along: Attribute[], filter: Filter): string {
    const name = along[0]?.name ?? '';
    const link = links[name];
    if (link) {
      if (filter.op !== 'eq' || filter.attrPath.toLowerCase() !== 'value')
        throw badRequest('invalidFilter', `${name} can be filtered only by value eq.`);
      return link(this.#id(String(filter.compValue)));
    }
    const inEntries = `exists (select from jsonb_array_elements(r.attributes -> '${name}') e where ${this.of(filter, along)})`;
    // Entra may find every user by their address, which must not read the whole directory each time.
    const wanted = (filter.op === 'and' ? filter.filters : [filter]).find(
      (each): each is Compare => each.op === 'eq' && each.attrPath.toLowerCase() === 'value',
    );
    const address = name === 'emails' && emailAddress.safeParse(wanted?.compValue).data;
    return address ? `(r.addresses @> array[${this.#bind(address)}] and ${inEntries})` : inEntries;
  }

  #ofEntry(list: Attribute[], filter: Compare | Suffix): string {
    const attribute = list[0] && childOf(list[0], filter.attrPath);
    if (!attribute) throw unknownInFilter(filter.attrPath);
    return this.#compare(`(e ->> ${this.#bind(attribute.name)})`, attribute, filter);
  }

  #ofTime(column: string | undefined, filter: Compare | Suffix): string {
    const time = filter.op !== 'pr' && instant.safeParse(filter.compValue).data;
    if (!column || !time || !(filter.op in operators))
      throw unknownInFilter(`${filter.attrPath} in that way`);
    return `${column} ${operators[filter.op as keyof typeof operators]} ${this.#bind(time, 'timestamptz')}`;
  }

  #compare(text: string, attribute: Attribute, filter: Compare | Suffix): string {
    if (filter.op === 'pr') return `${text} <> ''`;
    const { op } = filter;
    operandOf(attribute, filter);
    // Both sides are folded by PostgreSQL, whose lower case is not quite JavaScript's.
    const fold = (value: string): string => (attribute.caseExact ? value : `lower(${value})`);
    const operand = String(filter.compValue);
    if (op === 'co' || op === 'sw' || op === 'ew')
      return `${fold(text)} like ${fold(this.#bind(patterns[op](operand.replace(/[\\%_]/g, '\\$&'))))}`;
    return `${fold(text)} ${operators[op]} ${fold(this.#bind(operand))}`;
  }

  #id(text: string): string {
    return isUuid(text) ? this.#bind(text, 'uuid') : 'null';
  }

  #bind(value: string, type = 'text'): string {
    const name = `p${Object.keys(this.parameters).length}`;
    this.parameters[name] = value;
    return `cast(:${name} as ${type})`;
  }
}
