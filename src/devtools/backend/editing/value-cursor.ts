import type { Inspector, NodeInfo } from '../../../stage';
import {
  findUnionOption,
  getUnionOptions,
  getChildSchema,
  findDiscriminant,
  type Field,
  type ResolvedSchema,
  type TypeSchema,
  type SchemaTable,
  type RootSchema,
} from '../../../schema';
import {
  getChild,
  printSegment,
  getEditableKind,
  type Child,
  type Path,
  type PathSegment,
} from '../../../values';
import { CommandError } from '../command-error';

/** The node that owns the root value. */
interface CursorOrigin {
  report: NodeInfo;
  inspector: Inspector;
  /** The last non-empty value of the node or of a member of its family. */
  lastNonEmptyValue: unknown;
}

/** A path into a node's value, with the value (possibly absent) and the schema at that path. */
export class ValueCursor {
  #option: { shape: ResolvedSchema | undefined } | undefined;

  private constructor(
    readonly value: unknown,
    readonly table: SchemaTable,
    private readonly declared: { shape: TypeSchema; field?: Field } | undefined,
    readonly link?: { parent: ValueCursor; step: PathSegment; key: unknown; isAbsent: boolean },
    /** Set on the root cursor only. */
    readonly origin?: CursorOrigin,
  ) {}

  static root(value: unknown, type?: RootSchema, origin?: CursorOrigin): ValueCursor {
    return new ValueCursor(
      value,
      type?.table ?? {},
      type && { shape: type.shape },
      undefined,
      origin,
    );
  }

  get path(): Path {
    return this.link ? [...this.link.parent.path, this.link.step] : [];
  }

  /** The path in JavaScript syntax, such as `[0].customer`. */
  get text(): string {
    return this.link
      ? this.link.parent.text + printSegment({ segment: this.link.step, key: this.link.key })
      : '';
  }

  get root(): ValueCursor {
    return this.link?.parent.root ?? this;
  }

  get field(): Field | undefined {
    return this.declared?.field;
  }

  /** `undefined` if the type is missing, `any` or `unknown`. */
  get type(): RootSchema | undefined {
    const type = this.declared && { shape: this.declared.shape, table: this.table };
    const isOpen =
      type && getUnionOptions(type.shape, this.table).some(({ kind }) => kind === 'unknown');
    return isOpen ? undefined : type;
  }

  /** The options of the union type, or the type itself. */
  get options(): ResolvedSchema[] {
    const { type } = this;
    return type ? getUnionOptions(type.shape, type.table) : [];
  }

  /** The element of `options` that the value matches. */
  get option(): ResolvedSchema | undefined {
    this.#option ??= { shape: this.type && findUnionOption(this.value, this.type) };
    return this.#option.shape;
  }

  /** Whether this field is the discriminant of its parent's union type. */
  get isTag(): boolean {
    const union = this.link?.parent.type;
    return union !== undefined && findDiscriminant(union.shape, union.table) === this.link?.step;
  }

  child({ segment: step, key, value }: Child, isAbsent = false): ValueCursor {
    const declared = this.option && getChildSchema(this.option, step);
    return new ValueCursor(value, this.table, declared, { parent: this, step, key, isAbsent });
  }

  /**
   * Returns the child cursor. A missing object property is allowed; any other missing step throws.
   */
  step(step: PathSegment): ValueCursor {
    const child = getChild(this.value, step);
    if (child) return this.child(child);
    if (typeof step === 'string' && getEditableKind(this.value) === 'object') {
      return this.child({ segment: step, key: step, value: undefined }, true);
    }
    throw new CommandError('That part is no longer in the value.');
  }

  at(path: Path): ValueCursor {
    return path.reduce<ValueCursor>((cursor, step) => cursor.step(step), this);
  }
}
