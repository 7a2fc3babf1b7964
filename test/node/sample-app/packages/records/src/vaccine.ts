export interface Vaccine {
  disease: string;
  givenOn: Date;
}
