//// sample: the arguments are worked out first
//// prints: 0.0 null
//// patched prints: 19.5 EUR
class Main {
    private double amount;
    private String currency;
    Main(double amount, String currency) { this.amount = amount; this.currency = currency; }
    Main(String amount) {
        double parsed = Double.parseDouble(amount);
        new Main(parsed, "EUR"); //! error patch
    }
    public static void main(String[] args) {
        Main price = new Main("19.5");
        System.out.println(price.amount + " " + price.currency);
    }
}
//// patched
    Main(String amount) {
        this(Double.parseDouble(amount), "EUR");
    }

//// sample: it is kept in a local that nothing uses, or made under a condition
class Bag {
    private int[] slots;
    Bag(int size) { slots = new int[size]; }
    Bag() { Bag bag = new Bag(10); } //! error
    Bag(boolean isLarge) {
        if (isLarge) new Bag(100); //! error
    }
    int size() { return slots.length; }
}

//// sample: nothing reads the field
class Tag {
    private String text;
    private int uses;
    Tag(String text) { this.text = text; }
    Tag() { new Tag("none"); } //! note
    int use() { return ++uses; }
}

//// sample: clean: constructions that are kept for their effect
import java.util.*;
class Node {
    static final List<Node> ALL = new ArrayList<>();
    Node parent;
    String name;
    Node(Node parent) { this.parent = parent; }
    Node(String name) { this.name = name; ALL.add(this); }
    Node(int children) { for (int i = 0; i < children; i++) new Node(this); }
    Node() { new Node("alias"); }
}

//// sample: clean: the other object is used, or only tries the arguments out
class Port {
    private int number;
    Port(int number) { this.number = number; }
    Port(String text) { Port parsed = new Port(Integer.parseInt(text)); number = parsed.number; }
    Port(long wide) { new Port((int) wide); number = (int) wide; }
}

//// sample: the superclass is made anew
//// prints: 0
//// patched prints: 4
class Animal {
    int legs;
    Animal() { }
    Animal(int legs) { this.legs = legs; }
}
class Main extends Animal {
    Main(int count) { new Animal(count); } //! error patch
    public static void main(String[] args) { System.out.println(new Main(4).legs); }
}
