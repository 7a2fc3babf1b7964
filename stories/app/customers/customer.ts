export interface CustomerJson {
  id: string;
  name: string;
  contactEmail: string;
  city: string;
  balance: number;
}

export class Customer {
  constructor(
    readonly id: string,
    readonly name: string,
    readonly contactEmail: string,
    readonly city: string,
    readonly balance: number,
  ) {}

  static fromJson({ id, name, contactEmail, city, balance }: CustomerJson): Customer {
    return new Customer(id, name, contactEmail, city, balance);
  }

  hasDebt(): boolean {
    return this.balance > 0;
  }
}
