module example {
  requires io.casemap.sieve;
}
