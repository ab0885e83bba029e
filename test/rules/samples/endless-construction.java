//// sample: two classes create each other
//// prints: throws StackOverflowError
class Orders { Users users = new Users(); } //! error
class Users {
    final Orders orders;
    Users() { orders = new Orders(); }
}
class Main { public static void main(String[] args) { new Users(); } }

//// sample: a superclass creates its subclass
class Panel { Panel child = new Dialog(); } //! error
class Dialog extends Panel { }

//// sample: a lazy singleton whose constructor asks for it
//// prints: throws StackOverflowError
class Main {
    private static Main instance;
    Main() { get(); }
    static Main get() {
        if (instance == null) instance = new Main(); //! error
        return instance;
    }
    static { get(); }
    public static void main(String[] args) { }
}

//// sample: a changing argument that nothing tests
class Chain {
    final Chain next;
    Chain(int depth) { next = new Chain(depth + 1); } //! error
}

//// sample: clean: a condition ends it
class Tree {
    Tree left, right;
    Tree(int depth) {
        if (depth == 0) return;
        left = new Tree(depth - 1);
        right = depth > 1 ? new Tree(depth - 2) : null;
    }
    Tree() { this(20); }
}

//// sample: clean: a static counter ends it
class Limited {
    static int made;
    static final Limited FIRST = new Limited();
    Limited next;
    Limited() { if (made++ < 10) next = new Limited(); }
}

//// sample: clean: another constructor, a static and a lambda
class Node {
    static final Node EMPTY = new Node();
    final java.util.function.Supplier<Node> maker = Node::new;
    Node sentinel;
    Node() { sentinel = new Node(true); }
    private Node(boolean isSentinel) { }
}
