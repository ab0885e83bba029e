//// sample: an array near the limit
class Table { //! warning
    static final int[] VALUES = { 1000, /* and 7,000 more */ };
}
//// sample: an array over the limit
//// java: none
class Table { //! error
    static final int[] VALUES = { 1000, /* and 8,300 more */ };
}
//// sample: an enum near the limit
enum Code { //! warning
    CODE, /* and 3,500 more */
}
//// sample: an enum over the limit
//// java: none
enum Code { //! error
    CODE("x"), /* and 3,800 more */;
    Code(String text) {}
}
//// sample: an array under 80%
class Table {
    static final int[] VALUES = { 1000, /* and 6,400 more */ };
}
//// sample: short instructions for small values
class Table {
    static final byte[] VALUES = { 1, /* and 8,300 more */ };
}
//// sample: two classes have a limit each
class Table {
    static final int[] VALUES = { 1000, /* and 4,000 more */ };
    static class More { static final int[] VALUES = { 1000, /* and 4,000 more */ }; }
}
//// sample: a lambda is a method of its own
class Table {
    static final java.util.function.Supplier<int[]> VALUES = () -> new int[] { 1000, /* and 7,000 more */ };
}
//// sample: dead code is dropped
class Table {
    static final boolean DEBUG = false;
    static int[] values;
    static { if (DEBUG) values = new int[] { 1000, /* and 7,000 more */ }; }
}
