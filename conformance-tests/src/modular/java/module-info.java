module example {
  requires io.casemap;
  requires io.casemap.jakarta;
  requires jakarta.mail;
}
