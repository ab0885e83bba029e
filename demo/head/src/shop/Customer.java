package shop;

public final class Customer {
  private String name;

  public Customer(String name) {
    name = name;
  }

  public String name() {
    return name;
  }
}
