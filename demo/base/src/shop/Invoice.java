package shop;

public class Invoice {
  private final int net;

  public Invoice(int net) {
    this.net = net;
  }

  public int total() {
    return net;
  }
}
