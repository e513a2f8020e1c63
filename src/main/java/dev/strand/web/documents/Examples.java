package dev.strand.web.documents;

/** Bodies for the API browser. The examples of the other routes find these documents. */
final class Examples {

    static final String GASKET = """
            {"id": "gasket-17", "title": "Head gasket", "sku": "88-KT40917-B", \
            "content": "Steel head gasket for the K4 water pump.", "price": 18.50}""";

    static final String PUMP = """
            {"id": "pump-4", "title": "Water pump", "sku": "12-WP7733", \
            "content": "Cast iron pump, sold without a gasket.", "price": 149}""";

    static final String ARRAY = "[" + GASKET + ", " + PUMP + "]";
    static final String LINES = GASKET + "\n" + PUMP + "\n";
    static final String TABLE = "id,title,price\nhose-1,Radiator hose,14.20\n";
    static final String PATCH = "{\"price\": 17.25, \"tags\": [\"sale\"]}";

    static final String PATCHES = "[{\"id\": \"gasket-17\", \"price\": 17.25}]";

    private Examples() {}
}
