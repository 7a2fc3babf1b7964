interface Branch {
  city: string;
}
