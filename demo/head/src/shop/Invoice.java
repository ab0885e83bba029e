package shop;

public class Invoice {
  private final int net;
  private final String label;

  public Invoice(int net) {
    this.net = net;
    this.label = "Total: " + total();
  }

  public int total() {
    return net;
  }

  public String label() {
    return label;
  }
}
