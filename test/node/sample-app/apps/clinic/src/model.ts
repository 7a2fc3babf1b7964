import type { ComponentType, CSSProperties, ReactNode } from 'react';

declare const brand: unique symbol;
export type PetId = string & { readonly [brand]: 'PetId' };
export type Grams = number & { __unit: 'grams' };
export type Email = string;

export enum Species {
  Dog = 'dog',
  Cat = 'cat',
}
export enum Urgency {
  Routine,
  Soon,
  Now,
}
export type Size = 'small' | 'medium' | 'large';

export interface Pet {
  id: PetId;
  /**
   * What the owner
   * calls it.
   * @example "Biscuit"
   */
  name: string;
  species: Species;
  weight: Grams; // at the last visit
  // Unknown for a stray.
  born: Date | null;
  size?: Size;
  insured?: boolean;
  contacts: readonly Email[];
  mother?: Pet;
}

export type Visit =
  | { kind: 'surgery'; minutes: number; urgency: Urgency }
  | { kind: 'checkup'; note?: string; minutes?: never };

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Oddities {
  range: [from: number, to?: number];
  route: [string, ...number[]];
  chip: `${number}-${string}`;
  colour: 'black' | 'white' | (string & {});
  total: bigint;
  byPet: Map<PetId, ReadonlySet<Size>>;
  stock: Record<string, number>;
  prices: Record<'day' | 'night', number>;
  labels: { main: string; [other: string]: string };
  draft: Partial<Pick<Page<string>, 'next'>>;
  merged: { a: 1 } & { b: true };
  list: string[] & { sorted: true };
  link: URL;
  icon?: ReactNode;
  view: ComponentType;
  style: CSSProperties;
  later: Promise<number>;
  extra: unknown;
}

export class ClinicApi {
  readonly baseUrl = '/api';
  private token = '';
  #retries = 0;

  /** Looks by name. */
  async search(text: string, limit?: number): Promise<Page<Pet>> {
    return (await fetch(`${this.baseUrl}/${text}/${limit}/${this.token}/${this.#retries}`)).json();
  }

  isOnline(): boolean {
    return true;
  }
}
